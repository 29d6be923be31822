import { loadValue, saveValue } from '../client/browser-storage'
import type { Link } from '../client/link'

/** A stored format: a change to it needs a new version in `storageName`, and must still read this one. */
export interface KnownCourse extends Link {
  readonly name: string
}

const storageName = 'courses:1'

/** The courses that this browser has opened with a teacher's or an assistant's key, the latest first. */
export function knownCourses(): readonly KnownCourse[] {
  const stored = loadValue<KnownCourse[]>(storageName)
  return Array.isArray(stored) ? stored.filter((course) => typeof course?.name === 'string') : []
}

export function rememberCourse({ id, key }: Link, name: string): void {
  saveValue(storageName, [{ id, key, name }, ...knownCourses().filter((course) => course.id !== id)])
}

export function forgetCourse({ id, key }: Link): void {
  saveValue(
    storageName,
    knownCourses().filter((course) => course.id !== id || course.key !== key),
  )
}
