import type { ExerciseKind, Marking, Review, Verdict } from '../../engine/grading/verdict'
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

/** What a student is told of an exercise. */
interface ExerciseText {
  readonly title: string
  readonly prompt: string
  readonly unit: string | null
  readonly points: number
  readonly hints: readonly string[]
  /** What the answer box starts with. */
  readonly starter: string
}

export interface ExerciseDraft extends ExerciseText, Marking {}

/** For the teacher alone. */
export interface TeacherExercise extends ExerciseDraft {
  readonly id: string
  readonly kind: ExerciseKind
  readonly solvedBy: number
}

/** An exercise as a student sees it. */
export interface StudentExercise extends ExerciseText {
  readonly id: string
  readonly kind: ExerciseKind
  readonly solved: boolean
}

/** The verdict is that of an answer which the teacher tried. */
export type ExerciseReview = Review & { readonly verdict?: Verdict }

/** The review is missing after a change that has no bearing on marking. */
export type SavedExercise = { readonly id: string } & Partial<Review>
