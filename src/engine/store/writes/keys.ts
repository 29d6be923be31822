import { rowProblems } from '../../messages/rows'
import { uniqueKeysOf } from '../../model/schema/constraints'
import type { Table } from '../../model/schema/model'
import { positionsOf, typesOf } from '../../model/schema/table'
import { identityOf } from '../../model/values/identity'
import type { Value } from '../../model/values/value'
import type { Draft } from '../history/draft'
import { type Keys, rowsWithKeys } from '../tables/read-rows'
import { pick } from '../tables/row'
import { mentionKey, Violation } from './violation'

export interface Key {
  readonly identity: string
  readonly values: readonly Value[]
}

/** Takes `columns` out of whole rows. A key with a NULL in it equals no other, so it is undefined. */
export function keyReader(table: Table, columns: readonly string[]): (row: readonly Value[]) => Key | undefined {
  const positions = positionsOf(table, columns)
  const types = typesOf(table, columns)
  return (row) => {
    const values = pick(row, positions)
    const identity = identityOf(values, types)
    return identity === undefined ? undefined : { identity, values }
  }
}

export function keysOf(table: Table, columns: readonly string[], rows: Iterable<readonly Value[]>): Keys {
  const read = keyReader(table, columns)
  const keys = new Map<string, readonly Value[]>()
  for (const row of rows) {
    const key = read(row)
    if (key) keys.set(key.identity, key.values)
  }
  return keys
}

/** Those of `keys` that no row of the table has. */
export function absentKeys(draft: Draft, table: Table, columns: readonly string[], keys: Keys): Keys {
  const absent = new Map(keys)
  const types = typesOf(table, columns)
  for (const row of rowsWithKeys(draft, table, columns, keys)) absent.delete(identityOf(row.values, types) ?? '')
  return absent
}

/** Says which value made the storage refuse rows that it doesn't hold yet. */
export function findDuplicate(draft: Draft, table: Table, rows: readonly (readonly Value[])[]): Violation | undefined {
  for (const { kind, name, columns } of uniqueKeysOf(draft.schema, table)) {
    const read = keyReader(table, columns)
    const free = new Set(absentKeys(draft, table, columns, keysOf(table, columns, rows)).keys())
    for (const row of rows) {
      const key = read(row)
      if (!key || free.delete(key.identity)) continue
      const value = mentionKey(table, columns, key.values)
      const problem = rowProblems.duplicate({ table: table.name, columns }, kind === 'primary-key', name, value)
      return new Violation(problem, table, columns, key.values)
    }
  }
  return undefined
}
