import type {
  Attempt,
  Attempts,
  CommonErrors,
  CourseDescription,
  CourseRole,
  Deadlines,
  ExerciseDraft,
  ExerciseReview,
  Mistake,
  NewCourse,
  ProgressGrid,
  Regrade,
  SavedExercise,
  StudentExercise,
  StudentProgress,
  TeacherExercise,
  Unit,
  UnitDraft,
} from '../../src/durable/common/api-types-of-courses'
import type { Marking, Verdict } from '../../src/engine/grading/verdict'
import type { Answer, Mode } from '../../src/engine/model/outcome'
import { downloadFrom } from './download'
import { type Call, call, send } from './http'
import type { Link } from './link'
import { callProject } from './project-api'

function callCourse<T>({ id, key }: Link, path: string, options?: Call): Promise<T> {
  return call(`/courses/${id}${path}`, { key, ...options })
}

function remove({ id, key }: Link, path: string): Promise<Response> {
  return send(`/courses/${id}${path}`, { method: 'DELETE', key })
}

/** `course` is a course's link, and `project` a project's. */
export const courseApi = {
  describe: (course: Link): Promise<CourseDescription> => callCourse(course, ''),
  join: (course: Link, student: string, requestId: string): Promise<Link> =>
    callCourse(course, '/join', { json: { student }, requestId }),
  exercises: async (project: Link): Promise<readonly StudentExercise[]> =>
    (await callProject<{ exercises: StudentExercise[] }>(project, '/exercises')).exercises,
  check: (project: Link, exerciseId: string, input: string): Promise<Verdict> =>
    callProject(project, `/exercises/${encodeURIComponent(exerciseId)}/check`, { json: { input } }),
  reset: (project: Link, requestId: string): Promise<Answer> =>
    callProject(project, '/reset', { method: 'POST', requestId }),
}

const unitPath = (id: string): string => `/units/${encodeURIComponent(id)}`
const extensionPath = (projectId: string, unitId: string): string =>
  `/students/${projectId}/extensions/${encodeURIComponent(unitId)}`

/** The calls that need the teacher key. An assistant's will do for those that only read. */
export const teacherApi = {
  create: (
    json: { name: string; setup?: string; mode: Mode },
    adminKey: string,
    requestId: string,
  ): Promise<NewCourse> => call('/courses', { json, key: adminKey, requestId }),
  delete: (course: Link): Promise<Response> => remove(course, ''),
  students: async (course: Link): Promise<readonly StudentProgress[]> =>
    (await callCourse<{ students: StudentProgress[] }>(course, '/students')).students,
  newLink: (course: Link, projectId: string, requestId: string): Promise<Link> =>
    callCourse(course, `/students/${projectId}/link`, { method: 'POST', requestId }),
  history: async ({ key }: Link, projectId: string): Promise<string> =>
    (await send(`/projects/${projectId}/export?format=log`, { key })).text(),
  errors: (course: Link): Promise<CommonErrors> => callCourse(course, '/errors'),
  exercises: async (course: Link): Promise<readonly TeacherExercise[]> =>
    (await callCourse<{ exercises: TeacherExercise[] }>(course, '/exercises')).exercises,
  previewExercise: (course: Link, json: Marking & { input?: string }): Promise<ExerciseReview> =>
    callCourse(course, '/exercises/preview', { json }),
  addExercise: (course: Link, json: Partial<ExerciseDraft>, requestId: string): Promise<SavedExercise> =>
    callCourse(course, '/exercises', { json, requestId }),
  changeExercise: (course: Link, id: string, json: Partial<ExerciseDraft>): Promise<SavedExercise> =>
    callCourse(course, `/exercises/${id}`, { method: 'PATCH', json }),
  deleteExercise: (course: Link, id: string): Promise<Response> => remove(course, `/exercises/${id}`),
  mistakes: async (course: Link, id: string): Promise<readonly Mistake[]> =>
    (await callCourse<{ mistakes: Mistake[] }>(course, `/exercises/${id}/mistakes`)).mistakes,
  regrade: (course: Link, id: string): Promise<Regrade> =>
    callCourse(course, `/exercises/${id}/regrade`, { method: 'POST' }),
  units: async (course: Link): Promise<readonly Unit[]> =>
    (await callCourse<{ units: Unit[] }>(course, '/units')).units,
  addUnit: (course: Link, json: UnitDraft, requestId: string): Promise<unknown> =>
    callCourse(course, '/units', { json, requestId }),
  changeUnit: (course: Link, id: string, json: UnitDraft): Promise<unknown> =>
    callCourse(course, unitPath(id), { method: 'PATCH', json }),
  deleteUnit: (course: Link, id: string): Promise<Response> => remove(course, unitPath(id)),
  reorder: ({ id, key }: Link, json: Partial<Record<'units' | 'exercises', readonly string[]>>): Promise<Response> =>
    send(`/courses/${id}/order`, { key, json }),
  grid: (course: Link): Promise<ProgressGrid> => callCourse(course, '/grid'),
  attempts: async (course: Link, student: string, exercise: string): Promise<readonly Attempt[]> =>
    (await callCourse<Attempts>(course, `/attempts?${new URLSearchParams({ student, exercise })}`)).attempts,
  extend: (course: Link, projectId: string, unitId: string, json: Deadlines): Promise<Deadlines> =>
    callCourse(course, extensionPath(projectId, unitId), { json }),
  endExtension: (course: Link, projectId: string, unitId: string): Promise<Response> =>
    remove(course, extensionPath(projectId, unitId)),
  removeStudent: (course: Link, projectId: string): Promise<Response> => remove(course, `/students/${projectId}`),
  rename: (course: Link, name: string): Promise<CourseDescription> =>
    callCourse(course, '', { method: 'PATCH', json: { name } }),
  replaceKey: async (course: Link, role: CourseRole, requestId: string): Promise<string> =>
    (await callCourse<{ key: string }>(course, '/keys', { json: { role }, requestId })).key,
  copy: (course: Link, json: { name: string; adminKey?: string }): Promise<NewCourse> =>
    callCourse(course, '/copy', { json }),
  downloadGrades: ({ id, key }: Link, by: 'exercise' | 'unit'): Promise<void> =>
    downloadFrom(`/courses/${id}/grades?by=${by}`, { key }),
}
