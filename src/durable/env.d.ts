/** The bindings and settings of `wrangler.toml`. Global, since the objects that it names all need it. */
interface Env {
  readonly PROJECTS: DurableObjectNamespace<import('./project/project-object').ProjectObject>
  readonly COURSES: DurableObjectNamespace<import('./course/course-object').CourseObject>
  readonly CREATION_COUNTERS: DurableObjectNamespace<import('./creation-counter').CreationCounter>
  readonly COURSE_FILES: DurableObjectNamespace
  readonly MIRROR: R2Bucket
  readonly CREATIONS_PER_MINUTE?: string
  readonly MIRROR_WRITE_GAP_MS?: string
  readonly REQUEST_BUDGET?: string
  /** A secret. Where it is set, only its holder can create courses. */
  readonly ADMIN_KEY?: string
  /** Only the local launcher sets it. See `watched`. */
  readonly WATCHDOG?: { readonly begins: string; readonly ends: string; readonly stoppedWork: readonly string[] }
}
