import { expect, onTestFinished, test, vi } from 'vitest'
import { bucketKeys } from '../support/bucket'
import { failure } from '../support/failure'
import { loseStorage, ringAlarm, storedKeys, withStorage } from '../support/objects'
import { jsonOf, newProject, openProject } from '../support/project'

const DAY = 24 * 60 * 60 * 1000
const realNow = Date.now.bind(Date)
const daysLeft = async (project) => Math.round((Date.parse((await project.info()).expiresAt) - Date.now()) / DAY)

function goToDay(day) {
  vi.spyOn(Date, 'now').mockImplementation(() => realNow() + day * DAY)
  onTestFinished(() => vi.restoreAllMocks())
}

test('only a project or a fork that asks for it expires', async () => {
  const [plain, expiring] = [await newProject(), await newProject({ expires: true })]
  expect(await daysLeft(expiring)).toBe(30)
  expect(await daysLeft(openProject(await jsonOf(plain.request('/fork', { json: { expires: true } }))))).toBe(30)
  for (const project of [plain, await expiring.fork()]) expect(await project.info()).not.toHaveProperty('expiresAt')
  expect((await failure(plain.request('', { method: 'PATCH', json: { expires: true } }))).status).toBe(400)
})

test('an idle project is deleted with its mirror, never before its 30 days', async () => {
  const project = await newProject({ expires: true })
  await project.mirror()
  goToDay(0.9)
  await project.info()
  goToDay(30.8)
  await ringAlarm(project)
  expect(await storedKeys(project)).toContain('access')
  goToDay(31.1)
  await ringAlarm(project)
  expect(await storedKeys(project)).toEqual([])
  expect(await bucketKeys(project)).toEqual([])
  expect((await failure(project.request(''))).status).toBe(404)
})

test('the alarm serves the mirror first, and then waits for the expiry', async () => {
  const project = await newProject({ expires: true })
  const alarmInDays = async () =>
    Math.round(((await withStorage(project, (storage) => storage.getAlarm())) - Date.now()) / DAY)
  await expect.poll(alarmInDays, { timeout: 30_000 }).toBe(31)
  const { revision } = await project.ok('create table t (n int)')
  await expect.poll(() => jsonOf(project.request('/mirror')), { timeout: 30_000 }).toMatchObject({ revision })
  await expect.poll(alarmInDays, { timeout: 30_000 }).toBe(31)
})

test('use moves the expiry at most daily, and a wrong key never does', async () => {
  const project = await newProject({ expires: true })
  const { expiresAt } = await project.info()
  goToDay(0.5)
  expect(await project.info()).toMatchObject({ expiresAt })
  goToDay(20)
  await failure(project.request('', { key: 'wrong' }))
  expect(await withStorage(project, ({ kv }) => kv.get('access'))).toMatchObject({ expiresAt })
  expect(await daysLeft(project)).toBe(30)
})

test('the expiry survives new keys and lost storage, and so does keeping the project', async () => {
  const created = await newProject({ expires: true })
  const project = openProject(await jsonOf(created.request('/keys', { method: 'POST' })))
  await project.mirror()
  await loseStorage(project)
  expect(await daysLeft(project)).toBe(30)
  await project.mirror()
  await jsonOf(project.request('', { method: 'PATCH', json: { expires: false } }))
  await project.mirror()
  await loseStorage(project)
  expect(await project.info()).not.toHaveProperty('expiresAt')
  goToDay(400)
  await ringAlarm(project)
  expect(await storedKeys(project)).toContain('access')
})
