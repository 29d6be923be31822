import type { Link } from '../client/link'

/** The course that the page shows, as its parts need it. */
export interface OpenCourse {
  readonly link: Link
  readonly name: string
  readonly templateId: string
  /** False for an assistant. */
  readonly canEdit: boolean
  /** Reads the course again, after a change. */
  readonly reload: () => Promise<void>
}
