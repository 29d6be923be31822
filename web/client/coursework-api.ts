import type { Attempt, Attempts, Coursework, NewCourse } from '../../src/durable/common/api-types-of-courses'
import { downloadFrom } from './download'
import { call } from './http'
import type { Link } from './link'
import { callProject } from './project-api'

/** What a student's project asks of its course. */
export const courseworkApi = {
  /** Once the course is deleted, only `exercises` is there, and it is empty. */
  read: (project: Link): Promise<Coursework> => callProject(project, '/exercises'),
  attempts: async (project: Link, exerciseId: string): Promise<readonly Attempt[]> =>
    (await callProject<Attempts>(project, `/exercises/${encodeURIComponent(exerciseId)}/attempts`)).attempts,
  startBuiltIn: (): Promise<Link> => call('/courses/built-in/learners', { method: 'POST' }),
}

export const courseFilesApi = {
  import: (body: Blob, adminKey: string): Promise<NewCourse> => call('/courses/import', { body, key: adminKey }),
  fromBuiltIn: (name: string, adminKey: string): Promise<NewCourse> =>
    call('/courses/built-in', { json: { name }, key: adminKey }),
  download: ({ id, key }: Link): Promise<void> => downloadFrom(`/courses/${id}/export`, { key }),
}
