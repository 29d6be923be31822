import { runInDurableObject } from 'cloudflare:test'
import { projectsOfThisTest, type TestProject } from './project'

export function withStorage<T>(project: Pick<TestProject, 'stub'>, use: (storage: DurableObjectStorage) => T) {
  return runInDurableObject(project.stub(), (_object, state) => use(state.storage))
}

export const storedKeys = (project: Pick<TestProject, 'stub'>, prefix = '') =>
  withStorage(project, (storage) => [...storage.kv.list({ prefix })].map(([key]) => key))

export const ringAlarm = (project: TestProject) => runInDurableObject(project.stub(), (object) => object.alarm())

/**
 * Drops what this test's projects hold in memory, as an eviction or a crash does. Aborting every object would also
 * cut off the alarms of earlier tests, which can hang the test pool.
 */
export async function restartObjects() {
  for (const project of projectsOfThisTest()) {
    await withStorage(project, (storage) => storage.sync())
    await runInDurableObject(project.stub(), (_object, state) => state.abort('Restarted by a test')).catch(() => {})
  }
}

export async function loseStorage(project: TestProject) {
  await withStorage(project, (storage) => storage.deleteAll())
  await restartObjects()
}
