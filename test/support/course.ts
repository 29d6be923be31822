import { env } from 'cloudflare:workers'
import { viewKeyOf } from '../../src/durable/common/keys'
import { type ApiInit, api, jsonOf, openProject, type TestProject } from './project'

export const library = `
  create table books (id int primary key, title text, year int);
  insert into books values (1, 'Emma', 1815), (2, 'Dune', 1965), (3, 'Beloved', 1987), (4, 'Ulysses', 1922)`

export const modernBooks = {
  title: 'Modern books',
  prompt: 'List the titles from after 1950.',
  solution: 'select title from books as secret_alias where year > 1950',
}

export const rightAnswer = 'select title from books where 1950 < year'

export const inHours = (hours: number) => new Date(Date.now() + hours * 3_600_000).toISOString()

export const check = (project: TestProject, exercise: string, input: string, init: ApiInit = {}) =>
  project.request(`/exercises/${exercise}/check`, { json: { input }, ...init })

export const openWithKey = async ({ id, key }: { id: string; key: string }) =>
  openProject({ id, key, viewKey: await viewKeyOf(key) })

export async function newCourse(setup = library) {
  const { id, teacherKey, joinKey, template } = await jsonOf(
    api('/api/courses', { json: { name: 'Databases', setup } }),
  )
  /** `path` follows the course's own address. The key is the teacher's unless another is given. */
  const request = (path: string, init: ApiInit = {}) => api(`/api/courses/${id}${path}`, { key: teacherKey, ...init })
  const tryJoin = (student: unknown, headers = {}) => request('/join', { key: joinKey, json: { student }, headers })
  return {
    id,
    teacherKey,
    joinKey,
    template: await openWithKey(template),
    request,
    tryJoin,
    stub: () => env.COURSES.getByName(id),
    get: (path: string) => jsonOf(request(path)),
    join: async (student: string, headers = {}) => openWithKey(await jsonOf(tryJoin(student, headers))),
    students: async () => (await jsonOf(request('/students'))).students,
    addExercise: async (changes = {}) =>
      (await jsonOf(request('/exercises', { json: { ...modernBooks, ...changes } }))).id,
    addUnit: async (changes = {}) => (await jsonOf(request('/units', { json: { title: 'Week 1', ...changes } }))).id,
    patch: (path: string, json: object) => request(path, { method: 'PATCH', json }),
    newKey: async (role: string, init: ApiInit = {}) =>
      (await jsonOf(request('/keys', { json: { role }, ...init }))).key,
    grades: async (search = '') => (await (await request(`/grades${search}`)).text()).trim().split('\r\n'),
    relink: async (student: { id: string }, headers = {}) =>
      openWithKey(await jsonOf(request(`/students/${student.id}/link`, { method: 'POST', headers }))),
  }
}
