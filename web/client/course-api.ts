import type {
  CommonErrors,
  CourseDescription,
  ExerciseDraft,
  ExerciseReview,
  NewCourse,
  SavedExercise,
  StudentExercise,
  StudentProgress,
  TeacherExercise,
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

/** The calls that need the teacher key. */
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
  downloadGrades: ({ id, key }: Link): Promise<void> => downloadFrom(`/courses/${id}/grades`, { key }),
}
