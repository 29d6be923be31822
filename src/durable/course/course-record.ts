import type { Caller } from '../common/access'
import { newSecret } from '../common/keys'

export type CourseRole = 'teacher' | 'join'

export interface CourseFacts {
  readonly id: string
  readonly name: string
  readonly templateId: string
  readonly hashes: Readonly<Record<CourseRole, string>>
}

export interface CourseRecord extends CourseFacts {
  /** Of the record and of the tables beside it. */
  readonly version: number
  /** Never leaves the object. See `courseSecretFor`. */
  readonly salt: string
  /** From the course's deletion until all of its projects have been told. */
  readonly closed?: true
}

const RECORD_KEY = 'course'

const TABLES = `
  CREATE TABLE students (
    project_id TEXT PRIMARY KEY, name TEXT NOT NULL, comparable_name TEXT NOT NULL UNIQUE,
    relinked INTEGER NOT NULL DEFAULT 0, last_active INTEGER NOT NULL, last_report TEXT,
    commands INTEGER NOT NULL DEFAULT 0, errors INTEGER NOT NULL DEFAULT 0
  );
  CREATE TABLE exercises (
    position INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, title TEXT NOT NULL, prompt TEXT NOT NULL, solution TEXT NOT NULL
  );
  CREATE TABLE solved (
    project_id TEXT NOT NULL REFERENCES students ON DELETE CASCADE,
    exercise_id TEXT NOT NULL REFERENCES exercises (id) ON DELETE CASCADE,
    PRIMARY KEY (project_id, exercise_id)
  ) WITHOUT ROWID;
  CREATE TABLE errors (
    id INTEGER PRIMARY KEY, project_id TEXT NOT NULL, at INTEGER NOT NULL,
    code TEXT NOT NULL, message TEXT NOT NULL, example TEXT NOT NULL
  );
  CREATE INDEX errors_by_student ON errors (project_id);
  CREATE INDEX errors_by_time ON errors (at);`

/** What each later version does to the tables of the one before. A new course goes through them too. */
const UPGRADES = [
  `ALTER TABLE exercises ADD COLUMN kind TEXT NOT NULL DEFAULT 'query';
   ALTER TABLE exercises ADD COLUMN judge TEXT NOT NULL DEFAULT 'any-data';
   ALTER TABLE exercises ADD COLUMN datasets TEXT NOT NULL DEFAULT '[]';
   ALTER TABLE exercises ADD COLUMN unit TEXT;
   ALTER TABLE exercises ADD COLUMN points REAL NOT NULL DEFAULT 1;
   ALTER TABLE exercises ADD COLUMN hints TEXT NOT NULL DEFAULT '[]';
   ALTER TABLE exercises ADD COLUMN starter TEXT NOT NULL DEFAULT '';`,
]
const VERSION = UPGRADES.length + 1

/** Brings a stored course up to this release's version, whole or not at all. */
export function upgradeCourse(storage: DurableObjectStorage): void {
  const course = loadCourse(storage)
  if (!course || course.version === VERSION) return
  if (course.version > VERSION) throw new Error(`Course version ${course.version} needs a newer release`)
  storage.transactionSync(() => {
    for (const upgrade of UPGRADES.slice(course.version - 1)) storage.sql.exec(upgrade)
    storage.kv.put(RECORD_KEY, { ...course, version: VERSION } satisfies CourseRecord)
  })
}

/** Only reads, so asking after a course that doesn't exist stores nothing. */
export const loadCourse = ({ kv }: DurableObjectStorage): CourseRecord | undefined => kv.get(RECORD_KEY)

export function storeNewCourse(storage: DurableObjectStorage, facts: CourseFacts): void {
  storage.transactionSync(() => {
    storage.sql.exec(TABLES)
    storage.kv.put(RECORD_KEY, { version: 1, ...facts, salt: newSecret() } satisfies CourseRecord)
    upgradeCourse(storage)
  })
}

export function markClosed({ kv }: DurableObjectStorage, course: CourseRecord): void {
  kv.put(RECORD_KEY, { ...course, closed: true } satisfies CourseRecord)
}

/** The secret behind new keys and ids. A repeated request arrives at the same ones, though no key was stored. */
export function courseSecretFor(
  purpose: 'join' | 'link' | 'exercise',
  subject: string,
  course: CourseRecord,
  caller: Caller,
): string {
  return JSON.stringify([purpose, subject, course.salt, caller.key, caller.requestId ?? newSecret()])
}
