import { loadValue, saveValue } from '../client/browser-storage'
import { newRequestId } from '../client/http'
import type { Link } from '../client/link'

/** A student's project. A stored format: a change needs a new version in `storageName`, and must still read this one. */
export interface Enrolment extends Link {
  readonly student: string
}

interface Remembered {
  readonly joinKey?: string
  /** The latest first. A shared computer has several. */
  readonly students: readonly Enrolment[]
  /** A request to join that has had no answer. */
  readonly pending?: { readonly student: string; readonly requestId: string }
}

const storageName = (courseId: string): string => `enrolments:1:${courseId}`

export function enrolmentsIn(courseId: string): Remembered {
  const stored = loadValue<Remembered>(storageName(courseId))
  return stored && Array.isArray(stored.students) ? stored : { students: [] }
}

function update(courseId: string, change: Partial<Remembered>): void {
  saveValue(storageName(courseId), { ...enrolmentsIn(courseId), ...change })
}

export function rememberJoinKey({ id, key }: Link): void {
  update(id, { joinKey: key })
}

export function rememberEnrolment(courseId: string, enrolment: Enrolment): void {
  const { students, pending } = enrolmentsIn(courseId)
  update(courseId, {
    students: [enrolment, ...students.filter(({ id }) => id !== enrolment.id)],
    pending: pending?.student === enrolment.student ? undefined : pending,
  })
}

export function forgetEnrolment(courseId: string, project: Link): void {
  update(courseId, { students: enrolmentsIn(courseId).students.filter(({ id }) => id !== project.id) })
}

/** The same after a reload, so that a lost answer doesn't leave the student's own name taken. */
export function joinRequestId(courseId: string, student: string): string {
  const { pending } = enrolmentsIn(courseId)
  if (pending?.student === student) return pending.requestId
  const requestId = newRequestId()
  update(courseId, { pending: { student, requestId } })
  return requestId
}
