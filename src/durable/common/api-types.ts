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
  /** With `isTeacher`, the link holds the course's teacher or assistant key, which must not be offered for sharing. */
  readonly course?: CoursePlace & { readonly isTeacher: boolean }
  /** When the project is deleted, unless a request comes before then. */
  readonly expiresAt?: string
}
