import type { CourseObject } from './course/course-object'
import type { CreationCounter } from './creation-counter'
import type { ProjectObject } from './project-object'

/** The bindings and settings of `wrangler.toml`. */
export interface Env {
  readonly PROJECTS: DurableObjectNamespace<ProjectObject>
  readonly COURSES: DurableObjectNamespace<CourseObject>
  readonly CREATION_COUNTERS: DurableObjectNamespace<CreationCounter>
  readonly MIRROR: R2Bucket
  readonly CREATIONS_PER_MINUTE?: string
  readonly MIRROR_WRITE_GAP_MS?: string
  /** A secret. Where it is set, only its holder can create courses. */
  readonly ADMIN_KEY?: string
  /** Only the local launcher sets it. See `watched`. */
  readonly WATCHDOG?: { readonly begins: string; readonly ends: string; readonly stoppedWork: readonly string[] }
}

const defaults = { CREATIONS_PER_MINUTE: 1200, MIRROR_WRITE_GAP_MS: 1100 }

/** A setting that is missing, or is not a whole number, has its default. */
export function setting(env: Env, name: keyof typeof defaults): number {
  const text = String(env[name])
  return /^\d+$/.test(text) ? Number(text) : defaults[name]
}
