import {
  type Database,
  type KeyValueStore,
  type SqlCell,
  type SqlParameter,
  StorageError,
} from '../../engine/model/database'

type Cursor = SqlStorageCursor<Record<string, SqlStorageValue>>

/** The engine's `Database` over a Durable Object's storage. */
export function storageAdapter(storage: DurableObjectStorage): Database {
  const exec = (sql: string, parameters: readonly SqlParameter[] = []): Cursor => storage.sql.exec(sql, ...parameters)
  return {
    run(sql, parameters): void {
      // A RETURNING cursor left half read resets the object when the turn commits.
      guarded(() => {
        for (const _row of exec(sql, parameters).raw());
      })
    },
    rows: (sql, parameters) => streamRows(() => exec(sql, parameters)),
    transaction: (work) => storage.transactionSync(work),
    size: () => storage.sql.databaseSize,
    kv: keyValueAdapter(storage.kv),
  }
}

function* streamRows(open: () => Cursor): Generator<SqlCell[]> {
  const cursor = guarded(open)
  let finished = false
  try {
    // Rows as objects would merge columns of the same name.
    for (const row of cursor.raw<SqlCell[]>()) yield row
    finished = true
  } catch (error) {
    throw storageError(error)
  } finally {
    if (!finished) release(cursor)
  }
}

/** A half-read cursor locks its tables and has no `close`. `one` ends it, and throws unless one row was left. */
function release(cursor: Cursor): void {
  try {
    cursor.one()
  } catch {}
}

function keyValueAdapter(kv: SyncKvStorage): KeyValueStore {
  return {
    get: <T>(key: string) => guarded(() => kv.get<T>(key)),
    put: (key, value) => guarded(() => kv.put(key, value)),
    delete: (key) => void guarded(() => kv.delete(key)),
    *list<T>(options: SyncKvListOptions): Generator<[string, T]> {
      let finished = false
      try {
        for (const entry of kv.list<T>(options)) yield entry
        finished = true
      } catch (error) {
        throw storageError(error)
      } finally {
        // A half-read listing blocks DROP TABLE like any cursor. Starting another listing cancels it.
        if (!finished) Array.from(kv.list({ limit: 1 }))
      }
    },
  }
}

function guarded<T>(call: () => T): T {
  try {
    return call()
  } catch (error) {
    throw storageError(error)
  }
}

function storageError(cause: unknown): StorageError {
  return new StorageError(cause instanceof Error ? cause.message : String(cause), { cause })
}
