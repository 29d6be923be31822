import type { ProjectInfo } from '../../engine/project'

// What the HTTP API answers, beyond the engine's own outcomes. The page imports these, so nothing here may name the platform.

export type Access = 'edit' | 'view'

export interface ProjectKey {
  readonly id: string
  readonly key: string
}

/** A project's place in a course. */
export interface CoursePlace {
  readonly id: string
  readonly name: string
  readonly role: 'student' | 'template'
  readonly student?: string
}

export interface Description extends ProjectInfo {
  readonly access: Access
  /** Only for the holder of the project's own edit key. */
  readonly viewKey?: string
  /** With `isTeacher`, the link holds the course's teacher key, which must not be offered for sharing. */
  readonly course?: CoursePlace & { readonly isTeacher: boolean }
  /** When the project is deleted, unless a request comes before then. */
  readonly expiresAt?: string
}

export interface CourseDescription {
  readonly name: string
  /** These two only for the teacher. */
  readonly joinKey?: string
  readonly templateId?: string
}

export interface NewCourse {
  readonly id: string
  readonly teacherKey: string
  readonly joinKey: string
  /** What an import skipped or reinterpreted, when the setup was a dump. */
  readonly setupReport?: string
  readonly template: ProjectKey
}

export interface StudentProgress {
  readonly student: string
  readonly projectId: string
  readonly lastActive: string
  readonly commands: number
  readonly errors: number
  /** Exercise ids. */
  readonly solved: readonly string[]
}

/** The message and the example are those of the code's latest error. */
export type CommonError = { code: string; message: string; example: string; count: number; students: number }

export interface CommonErrors {
  readonly minutes: number
  readonly errors: readonly CommonError[]
}

export type ExerciseDraft = { readonly title: string; readonly prompt: string; readonly solution: string }

/** For the teacher alone. */
export type TeacherExercise = ExerciseDraft & { readonly id: string; readonly solvedBy: number }

/** An exercise as a student sees it. */
export interface StudentExercise {
  readonly id: string
  readonly title: string
  readonly prompt: string
  readonly solved: boolean
}
