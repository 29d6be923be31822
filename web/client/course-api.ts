import type { Verdict } from '../../src/engine/exercises/verdict'
import type { Answer } from '../../src/engine/outcome'
import { downloadFrom } from './download'
import { type Call, call, send } from './http'
import type { Link } from './link'
import { callProject } from './project-api'

export interface Course {
  readonly name: string
  /** These two are only for the holder of the teacher key. */
  readonly joinKey?: string
  readonly templateId?: string
}

export interface NewCourse {
  readonly id: string
  readonly teacherKey: string
  readonly joinKey: string
  readonly template: Link
}

export interface Student {
  readonly student: string
  readonly projectId: string
  readonly lastActive: string
  readonly commands: number
  readonly errors: number
  /** Exercise ids. */
  readonly solved: readonly string[]
}

export interface ClassErrors {
  readonly minutes: number
  readonly errors: readonly {
    readonly code: string
    readonly message: string
    readonly example: string
    readonly count: number
    readonly students: number
  }[]
}

export interface Exercise {
  readonly id: string
  readonly title: string
  readonly prompt: string
  readonly solved: boolean
}

export interface ExerciseFields {
  readonly title: string
  readonly prompt: string
  readonly solution: string
}

export interface TeacherExercise extends ExerciseFields {
  readonly id: string
  readonly solvedBy: number
}

function callCourse<T>({ id, key }: Link, path: string, options?: Call): Promise<T> {
  return call(`/courses/${id}${path}`, { key, ...options })
}

function remove({ id, key }: Link, path: string): Promise<Response> {
  return send(`/courses/${id}${path}`, { method: 'DELETE', key })
}

/** `course` is a course's link, and `project` a project's. */
export const courseApi = {
  describe: (course: Link): Promise<Course> => callCourse(course, ''),
  join: (course: Link, student: string, requestId: string): Promise<Link> =>
    callCourse(course, '/join', { json: { student }, requestId }),
  exercises: async (project: Link): Promise<readonly Exercise[]> =>
    (await callProject<{ exercises: Exercise[] }>(project, '/exercises')).exercises,
  check: (project: Link, exerciseId: string, input: string): Promise<Verdict> =>
    callProject(project, `/exercises/${encodeURIComponent(exerciseId)}/check`, { json: { input } }),
  reset: (project: Link, requestId: string): Promise<Answer> =>
    callProject(project, '/reset', { method: 'POST', requestId }),
}

/** The calls that need the teacher key. */
export const teacherApi = {
  create: (json: { name: string; setup?: string }, adminKey: string, requestId: string): Promise<NewCourse> =>
    call('/courses', { json, key: adminKey, requestId }),
  delete: (course: Link): Promise<Response> => remove(course, ''),
  students: async (course: Link): Promise<readonly Student[]> =>
    (await callCourse<{ students: Student[] }>(course, '/students')).students,
  newLink: (course: Link, projectId: string, requestId: string): Promise<Link> =>
    callCourse(course, `/students/${projectId}/link`, { method: 'POST', requestId }),
  history: async ({ key }: Link, projectId: string): Promise<string> =>
    (await send(`/projects/${projectId}/export?format=log`, { key })).text(),
  errors: (course: Link): Promise<ClassErrors> => callCourse(course, '/errors'),
  exercises: async (course: Link): Promise<readonly TeacherExercise[]> =>
    (await callCourse<{ exercises: TeacherExercise[] }>(course, '/exercises')).exercises,
  addExercise: (course: Link, json: ExerciseFields, requestId: string): Promise<{ id: string }> =>
    callCourse(course, '/exercises', { json, requestId }),
  changeExercise: (course: Link, id: string, json: Partial<ExerciseFields>): Promise<{ id: string }> =>
    callCourse(course, `/exercises/${id}`, { method: 'PATCH', json }),
  deleteExercise: (course: Link, id: string): Promise<Response> => remove(course, `/exercises/${id}`),
  downloadGrades: ({ id, key }: Link): Promise<void> => downloadFrom(`/courses/${id}/grades`, { key }),
}
