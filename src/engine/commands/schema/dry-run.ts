import { cellFor } from '../../language/resolve/given-values'
import { isAlwaysAllowed } from '../../language/schema/conversions'
import type { Retyping } from '../../language/schema/plan'
import { literalValue } from '../../language/syntax/literal'
import { conversionProblems, conversionText, type TypeChange } from '../../messages/conversion'
import { rowProblems } from '../../messages/rows'
import { StorageError } from '../../model/database'
import { limits } from '../../model/limits'
import { refuse } from '../../model/outcome'
import { columnNamed, refusesNull, type Table, typesOf, uniqueKeysOf } from '../../model/schema'
import { coerce } from '../../model/values/coerce'
import { identityOf } from '../../model/values/identity'
import { withPlaces } from '../../model/values/numbers'
import { mentionValue, writeLiteral } from '../../model/values/spelling'
import { fillsItself, type Value, valueTypeOf } from '../../model/values/types'
import type { Draft } from '../../store/history/draft'
import { allRows, countValues, holdsPlainIntegers } from '../../store/tables/read-rows'
import type { Row } from '../../store/tables/row'
import type { ColumnFill } from '../../store/tables/table-copy'
import { fitted, hasSize, remarkOnSize } from '../../store/writes/fit'
import { freshFiller } from '../../store/writes/generated-values'
import { collisionGrid, type Finding, findingsGrid } from './conversion-report'
import { collisionsIn } from './offenders'

export interface ConversionPlan {
  /** Absent when no cell changes. */
  readonly fill?: ColumnFill
  readonly notes: readonly string[]
}

/** Counts cells of one kind, and keeps the first few for the report. */
class Findings {
  count = 0
  readonly first: Finding[] = []

  add(finding: Finding): void {
    if (this.count++ < limits.detailRows) this.first.push(finding)
  }
}

/** Converts every cell before anything is written, and refuses with a report if the outcome isn't acceptable. */
export function dryRun(draft: Draft, step: Retyping): ConversionPlan {
  const { before, after, change, convert, action } = step
  const replacement = replacementFor(step)
  const cast = { column: change.column, cells: 'cast' } as const
  // Between an integer and its digits nothing can fail or collide, so there is nothing to try.
  const column = columnNamed(after, change.column)
  const writesDigits = valueTypeOf(change.from) === 'int' && (change.to === 'text' || change.to === 'decimal')
  const readsDigits =
    change.from === 'text' && change.to === 'int' && holdsPlainIntegers(draft.db, before, change.column)
  if ((writesDigits || readsDigits) && !hasSize(column)) {
    const count = countValues(draft.db, before, change.column)
    return { fill: cast, notes: count > 0 ? [conversionText.transformed(count, 0)] : [] }
  }
  const cells: [id: bigint, value: Value][] = []
  const [lossy, incompatible] = [new Findings(), new Findings()]
  let transformed = 0
  for (const { id, values } of allRows(draft.db, before, [change.column])) {
    const from = values[0] ?? null
    const conversion = from === null ? undefined : convert(from)
    if (conversion?.kind === 'incompatible') {
      incompatible.add({ id, from, reason: conversion.reason })
      cells.push([id, replacement ?? null])
      continue
    }
    const to = conversion?.value ?? null
    if (conversion?.kind === 'lossy') lossy.add({ id, from, to, reason: conversion.reason })
    if (to !== from) transformed++
    remarkOnSize(after, column, to, draft.remarks)
    cells.push([id, to])
  }

  if (incompatible.count > 0 && replacement === undefined) {
    refuse(conversionProblems.incompatible(change, incompatible.count, findingsGrid(draft, step, incompatible)))
  }
  refuseCollisions(draft, step, cells)
  if (lossy.count > 0 && isAlwaysAllowed(change)) draft.remarks.count('inexact', after.name, column, lossy.count)
  else if (lossy.count > 0 && action.conversion !== 'force') {
    const flags = replacement === undefined ? '' : ` --on-incompatible ${writeLiteral(replacement, change.to)}`
    refuse(conversionProblems.lossy(change, lossy.count, findingsGrid(draft, step, lossy), flags))
  }
  const filled = fillNulls(after, change, cells)
  const notes = [
    transformed > 0 && conversionText.transformed(transformed, lossy.count),
    incompatible.count > 0 && conversionText.replaced(incompatible.count, mentionValue(replacement ?? null, change.to)),
    filled > 0 && conversionText.nullsFilled(filled, change.to),
  ].filter((note) => note !== false)
  if (notes.length === 0) return { notes }
  const isCastable = incompatible.count + filled === 0 && castAgrees(change, lossy.count)
  return { notes, fill: isCastable ? cast : { column: change.column, cells } }
}

/** Whether the storage's cast gives the very values of the dry run, which saves sending it every cell. */
function castAgrees({ from, to }: TypeChange, lossy: number): boolean {
  if (to === 'int') return from !== 'text' || lossy === 0
  return to === 'real' && valueTypeOf(from) === 'int'
}

/** What `--on-incompatible` stores, if it was given. */
function replacementFor({ after: table, change, action: { onIncompatible } }: Retyping): Value | undefined {
  if (!onIncompatible) return undefined
  const column = columnNamed(table, change.column)
  const value = cellFor(table, column, literalValue(onIncompatible, column.type), onIncompatible)
  if (value === null && refusesNull(table, column) && !fillsItself(column.type)) {
    refuse(rowProblems.nullValue(table.name, column.name), onIncompatible)
  }
  return column.scale === undefined || value === null ? value : withPlaces(String(value), column.scale)
}

/** `cells` are in row order, as the other columns of a key are read. */
function refuseCollisions(draft: Draft, step: Retyping, cells: readonly [bigint, Value][]): void {
  const { before, after, change } = step
  for (const key of uniqueKeysOf(draft.schema, after).filter(({ columns }) => columns.includes(change.column))) {
    const others = key.columns.filter((name) => name !== change.column)
    const types = [change.to, ...typesOf(after, others)]
    let at = 0
    const rows: Iterable<Row> =
      others.length > 0 ? allRows(draft.db, before, others) : cells.map(([id]) => ({ id, values: [] }))
    const groups = collisionsIn(rows, ({ values }) => identityOf([cells[at++]?.[1] ?? null, ...values], types))
    if (groups.length === 0) continue
    refuse(conversionProblems.collisions(change, groups.length, collisionGrid(draft, step, groups, new Map(cells))))
  }
}

/** Gives generated values to the NULL cells of a column that is to fill itself. Returns how many. */
function fillNulls(table: Table, change: TypeChange, cells: [id: bigint, value: Value][]): number {
  const generate = freshFiller(table.name, columnNamed(table, change.column))
  if (!generate) return 0
  for (const [, value] of cells) if (value !== null) generate(value)
  const empty = cells.filter(([, value]) => value === null)
  for (const cell of empty) cell[1] = generate(null)
  return empty.length
}

/**
 * `--dont-convert`: the database takes the cells as they are, or refuses them. It stores dates and decimals as mere
 * text, so what it lets through is still held to the new type. Returns the notes.
 */
export function copyUnconverted(draft: Draft, { schema, before, after, change }: Retyping): string[] {
  try {
    draft.rebuildTable(schema, before, after)
    const cells = Array.from(allRows(draft.db, after, [change.column]), ({ id, values }): [bigint, Value] => {
      const raw = values[0] ?? null
      const value = coerce({ value: raw }, change.to)
      return value === undefined
        ? refuse(conversionProblems.refusedRaw(change, 'type', mentionValue(raw)))
        : [id, fitted(after, columnNamed(after, change.column), value, draft.remarks)]
    })
    const filled = fillNulls(after, change, cells)
    draft.rebuildTable(schema, after, after, { column: change.column, cells })
    const isRounded = change.from === 'real' && typeof cells.find(([, value]) => value !== null)?.[1] === 'string'
    return [
      ...(isRounded ? [conversionText.rawRounding] : []),
      ...(filled > 0 ? [conversionText.nullsFilled(filled, change.to)] : []),
    ]
  } catch (error) {
    if (!(error instanceof StorageError)) throw error
    return refuse(conversionProblems.refusedRaw(change, /unique/i.test(error.message) ? 'unique' : 'type'))
  }
}
