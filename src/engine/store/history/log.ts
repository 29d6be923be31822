import type { Database } from '../../model/database'
import { quoteName } from '../../model/schema/names'
import type { LogPosition } from '../../model/state'
import { keptTableName } from '../tables/layout'
import { type Change, weightOfChange } from './change'

const keyOf = (entry: number): string => `history:${entry}`

/** Far below the largest value that the store takes, since text can double in size there. */
const entryBytes = 256_000

/** Appends one command's changes to the log, several to an entry, since writes are what the platform charges for. */
export class LogWriter {
  bytes = 0
  private pending: Change[] = []
  private pendingBytes = 0
  private entry: number
  private keptTable: number

  constructor(
    private readonly db: Database,
    start: LogPosition,
  ) {
    this.entry = start.entry
    this.keptTable = start.keptTable
  }

  append(change: Change): void {
    const bytes = weightOfChange(change)
    if (bytes > entryBytes && change.kind !== 'schema' && change.rows.length > 1) {
      const half = change.rows.length >> 1
      for (const [from, to] of [[0, half], [half]]) {
        const rows = change.rows.slice(from, to)
        this.append(
          change.kind === 'update' ? { ...change, rows, before: change.before.slice(from, to) } : { ...change, rows },
        )
      }
      return
    }
    if (this.pendingBytes + bytes > entryBytes) this.flush()
    this.pending.push(change)
    this.pendingBytes += bytes
    this.bytes += bytes
  }

  nextKeptTable(): string {
    return keptTableName(this.keptTable++)
  }

  /** Stores what is pending, and says where the log now ends. */
  flush(): LogPosition {
    if (this.pending.length > 0) this.db.kv.put(keyOf(this.entry++), this.pending)
    this.pending = []
    this.pendingBytes = 0
    return { entry: this.entry, keptTable: this.keptTable }
  }
}

/** Reads one entry at a time, so that a large step never sits in memory whole. */
export function* changesBetween(
  db: Database,
  from: LogPosition,
  to: LogPosition,
  backwards: boolean,
): Generator<Change> {
  for (let offset = 0; offset < to.entry - from.entry; offset++) {
    const changes = db.kv.get<Change[]>(keyOf(backwards ? to.entry - 1 - offset : from.entry + offset))
    if (!changes) throw new Error('An entry of the change log is missing')
    yield* backwards ? changes.reverse() : changes
  }
}

/** Frees a stretch of the log, with the tables that were kept for it. */
export function discardBetween(db: Database, from: LogPosition, to: LogPosition): void {
  for (let entry = from.entry; entry < to.entry; entry++) db.kv.delete(keyOf(entry))
  for (let kept = from.keptTable; kept < to.keptTable; kept++) {
    db.run(`DROP TABLE IF EXISTS ${quoteName(keptTableName(kept))}`)
  }
}
