import type { ProjectKey } from './api-types'

// What the HTTP API answers about courses. The page imports these, so nothing here may name the platform.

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
