import type { Database } from '../../model/database'

const finished = Symbol('finished')

/** Runs work for its result alone, and takes back whatever it wrote. */
export function rolledBack<T>(db: Database, work: () => T): T {
  let result: T | undefined
  try {
    db.transaction(() => {
      result = work()
      throw finished
    })
  } catch (error) {
    if (error !== finished) throw error
  }
  return result as T
}
