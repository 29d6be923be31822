import { abortAllDurableObjects, runInDurableObject } from 'cloudflare:test'
import type { TestProject } from './project'

export function withStorage<T>(project: Pick<TestProject, 'stub'>, use: (storage: DurableObjectStorage) => T) {
  return runInDurableObject(project.stub(), (_object, state) => use(state.storage))
}

export const storedKeys = (project: Pick<TestProject, 'stub'>, prefix = '') =>
  withStorage(project, (storage) => [...storage.kv.list({ prefix })].map(([key]) => key))

export const ringAlarm = (project: TestProject) => runInDurableObject(project.stub(), (object) => object.alarm())

/** Drops what every object holds in memory, as an eviction or a crash does. */
export const restartObjects = () => abortAllDurableObjects()

export async function loseStorage(project: TestProject) {
  await withStorage(project, (storage) => storage.deleteAll())
  await restartObjects()
}
