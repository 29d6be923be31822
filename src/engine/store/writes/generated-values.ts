import { customAlphabet } from 'nanoid'
import { rowProblems } from '../../messages/rows'
import { refuse } from '../../model/outcome'
import type { Column, Table } from '../../model/schema'
import { largestInt } from '../../model/values/numbers'
import { shortidAlphabet, type Value } from '../../model/values/types'
import type { Draft } from '../history/draft'
import { largestValue, rowsWithKeys } from '../tables/read-rows'

/** Passes a given value through, and makes a new one in place of NULL. */
export type Filler = (given: Value) => Value

const randomShortid = customAlphabet(shortidAlphabet, 10)
const shortidRetries = 5

/** Counts on from the largest value, given ones included. Without `largest`, from the first that it sees, or from 1. It never goes below the column's start. */
function serialFiller(table: string, { name, start }: Column, largest?: bigint): Filler {
  let last = largest
  return (given) => {
    if (given !== null) {
      if (typeof given === 'bigint' && (last === undefined || given > last)) last = given
      return given
    }
    if (last === largestInt) refuse(rowProblems.serialExhausted(table, name))
    last = start !== undefined && (last === undefined || last < start) ? BigInt(start) : (last ?? 0n) + 1n
    return last
  }
}

function shortidFiller(table: string, column: string, isStored: (id: string) => boolean = () => false): Filler {
  const seen = new Set<Value>()
  const unused = (): string => {
    for (let attempt = 0; attempt <= shortidRetries; attempt++) {
      const id = randomShortid()
      if (!seen.has(id) && !isStored(id)) return id
    }
    return refuse(rowProblems.shortidExhausted(table, column))
  }
  return (given) => {
    const id = given ?? unused()
    seen.add(id)
    return id
  }
}

/** For a column whose values aren't stored yet. Show it the values that will stay before asking for new ones. */
export function freshFiller(table: string, column: Column): Filler | undefined {
  const { name, type } = column
  if (type === 'serial') return serialFiller(table, column)
  return type === 'shortid' ? shortidFiller(table, name) : undefined
}

/** For new rows of a stored table. Undefined for a column that doesn't fill itself. */
export function fillerFor(draft: Draft, table: Table, column: Column): Filler | undefined {
  const { name, type } = column
  if (type === 'serial') {
    const isEmpty = draft.rowCount(table.name) === 0
    return serialFiller(table.name, column, isEmpty ? undefined : largestValue(draft.db, table, name))
  }
  if (type !== 'shortid') return undefined
  return shortidFiller(
    table.name,
    name,
    (id) => [...rowsWithKeys(draft, table, [name], new Map([[id, [id]]]))].length > 0,
  )
}
