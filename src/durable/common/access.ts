import type { KeyValueStore } from '../../engine/model/database'
import type { Access, CoursePlace } from './api-types'
import { type KeyHashes, newSecret } from './keys'

export interface Caller {
  readonly id: string
  readonly key: string
  /** The request's Idempotency-Key. */
  readonly requestId?: string
  /** The client says that it has sent this request before. */
  readonly isRepeat?: boolean
}

export interface CourseLink extends CoursePlace {
  readonly teacherHash: string
  readonly assistantHash?: string
  /** Counts the changes of the course's name and keys. */
  readonly revision?: number
}

/** Who may open a project, and until when. The mirror holds these too. */
export interface Terms {
  readonly hashes: KeyHashes
  readonly course?: CourseLink
  /** ISO 8601. */
  readonly expiresAt?: string
}

/** A project exists for as long as it has this record. */
export interface AccessRecord extends Terms {
  readonly version: 1
  readonly id: string
  /** Never leaves the object. See `secretFor`. */
  readonly salt: string
}

const RECORD_KEY = 'access'

export const onlyTerms = ({ hashes, course, expiresAt }: Terms): Terms => ({ hashes, course, expiresAt })

export const loadAccess = (kv: KeyValueStore): AccessRecord | undefined => kv.get(RECORD_KEY)

export const revokeAccess = (kv: KeyValueStore): void => kv.delete(RECORD_KEY)

export function saveAccess(kv: KeyValueStore, id: string, terms: Terms, salt = newSecret()): AccessRecord {
  const record: AccessRecord = { version: 1, id, ...onlyTerms(terms), salt }
  kv.put(RECORD_KEY, record)
  return record
}

/** What a key allows. Comparing hashes in variable time gives nothing away about the keys. */
export function accessOf({ hashes, course }: Terms, keyHash: string): Access | undefined {
  if (keyHash === hashes.edit) return 'edit'
  if (keyHash === hashes.view) return 'view'
  if (keyHash === course?.teacherHash) return course.role === 'template' ? 'edit' : 'view'
  if (keyHash === course?.assistantHash) return 'view'
  return undefined
}

/** The secret behind new keys. A repeated request arrives at the same keys, though they were never stored. */
export function secretFor(purpose: 'fork' | 'rotation', record: AccessRecord, caller: Caller): string {
  return JSON.stringify([purpose, record.salt, caller.key, caller.requestId ?? newSecret()])
}
