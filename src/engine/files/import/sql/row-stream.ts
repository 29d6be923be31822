import { Upsert } from '../../../commands/data/upsert'
import { carryOut } from '../../../commands/schema/carry-out'
import { targetColumns } from '../../../language/resolve/given-values'
import { requireTable } from '../../../language/resolve/lookup'
import type { Insert } from '../../../language/syntax/command'
import { literalValue } from '../../../language/syntax/literal'
import type { Literal } from '../../../language/syntax/tree'
import { rowProblems } from '../../../messages/rows'
import { Refusal } from '../../../model/outcome'
import { type Column, declaredType, isWholeKey, type Table, withColumn } from '../../../model/schema'
import { mentionValue } from '../../../model/values/spelling'
import type { ColumnType, TypedValue, Value } from '../../../model/values/types'
import { weightOf } from '../../../store/tables/row'
import { Violation } from '../../../store/writes/keys'
import { type GivenCells, rowBuilder } from '../../../store/writes/row-builder'
import { batchSize, RowWriter } from '../../../store/writes/row-writer'
import { retype } from './retype'
import type { Script, Trait } from './script'
import { bitsValue, isZeroDate, scriptCell, widerTypes } from './script-cells'

/** A value as the script gives it. Undefined asks for the column's default. */
export type Given = Literal | TypedValue | undefined

/** An INSERT or a COPY, without its rows. */
export type RowTarget = Pick<Insert, 'table' | 'alias' | 'columns' | 'onConflict'>

interface Destination {
  readonly target: RowTarget
  readonly table: Table
  readonly columns: readonly Column[]
  readonly traits: readonly (Trait | undefined)[]
  readonly build: (given: GivenCells) => Value[]
  readonly upsert: Upsert | undefined
}

/** Writes a script's rows in batches, which run on from one statement to the next. */
export class RowStream {
  private destination: Destination | undefined
  private sharedWriter: RowWriter | undefined
  private rows: Value[][] = []
  private places: number[] = []
  private weight = 0
  /** The columns without a declared type that have had a value. */
  private readonly typed = new Set<string>()

  constructor(private readonly script: Script) {}

  /** The columns that a row of so many values fills. */
  columnsFor(target: RowTarget, width: number, place: number): readonly Column[] {
    return this.open(target, width, place).columns
  }

  add(target: RowTarget, values: readonly Given[], place: number): void {
    let cells: GivenCells | undefined
    // A value that changes its column's type makes the row start again.
    while (!cells) cells = this.cellsOf(this.open(target, values.length, place), values, place)
    const { build, upsert } = this.open(target, values.length, place)
    const row = build(cells)
    if (upsert) {
      this.script.report.at(place, () => upsert.write(row, () => {}))
      return
    }
    this.rows.push(row)
    this.places.push(place)
    this.weight += weightOf(row)
    if (this.rows.length >= batchSize || this.weight > 1_000_000) this.write()
  }

  /** Writes what is held. Every other kind of change must be preceded by this. */
  flush(): void {
    this.write()
    this.script.report.note(this.destination?.upsert?.notes)
    this.destination = undefined
  }

  /** It has no relationships to settle, since those of its tables are lifted until the script ends. */
  private get writer(): RowWriter {
    this.sharedWriter ??= new RowWriter(this.script.draft)
    return this.sharedWriter
  }

  private write(): void {
    const { rows, places, destination, script } = this
    if (!destination || rows.length === 0) return
    this.rows = []
    this.places = []
    this.weight = 0
    try {
      script.places.record(destination.table, this.writer.insert(destination.table, rows), places)
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      script.report.fail(
        places[error instanceof Violation ? error.culpritAmong(rows) : 0] ?? places[0] ?? 0,
        error.problem,
      )
    }
  }

  private open(target: RowTarget, width: number, place: number): Destination {
    if (this.destination?.target === target && this.destination.columns.length === width) return this.destination
    this.flush()
    const { draft, context, keys, report, created } = this.script
    const table = requireTable(draft.schema, target.table)
    const { start, end } = target.table
    const command: Insert = { kind: 'insert', ctes: [], ...target, source: { kind: 'values', start, end, rows: [] } }
    const stated = table.columns.filter(({ name }) => created.get(table.name)?.get(name) !== 'computed')
    const omitsComputed = !target.columns && stated.length === width
    const columns = omitsComputed
      ? stated
      : width === 0 && !target.columns
        ? []
        : targetColumns(table, command, width, 'advanced')
    if (columns.length !== width)
      report.fail(
        place,
        rowProblems.valueCount(
          table.name,
          width,
          columns.map(({ name }) => name),
          [],
        ),
      )
    const omitted = table.columns.find((column) => !columns.includes(column) && this.fillsItself(table, column))
    if (omitted && this.adapt(table, omitted, 'serial', 'serial')) return this.open(target, width, place)
    keys.lift(({ parent, child }) => child.table === table.name || (!!target.onConflict && parent.table === table.name))
    this.destination = {
      target,
      table,
      columns,
      traits: columns.map(({ name }) => created.get(table.name)?.get(name)),
      build: rowBuilder(draft, table, columns),
      upsert: target.onConflict && new Upsert(draft, this.writer, table, command, target.onConflict, context),
    }
    return this.destination
  }

  /** Undefined when the table had to change first. */
  private cellsOf(
    { table, columns, traits }: Destination,
    values: readonly Given[],
    place: number,
  ): GivenCells | undefined {
    const { script } = this
    const cells: (Value | undefined)[] = []
    for (let at = 0; at < columns.length; at++) {
      const column = columns[at] as Column
      const item = values[at]
      const given = item && 'kind' in item ? literalValue(item, column.type) : item
      if (given === undefined || given.value === null) {
        if (traits[at] === 'row-id' && this.fillsItself(table, column) && this.adapt(table, column, 'serial', 'serial'))
          return undefined
        cells.push(given && null)
        continue
      }
      if (traits[at] === 'untyped' && item && this.takeTypeOf(table, column, item)) return undefined
      const cell = scriptCell(script, table, column, traits[at] === 'bits' ? bitsValue(script, given) : given)
      if (cell !== undefined) cells.push(cell)
      else if (isZeroDate(given, column)) {
        script.report.mention('zeroDates', `${table.name}.${column.name}`)
        if (this.allowNull(table, column)) return undefined
        cells.push(null)
      } else if (this.widen(table, column, given, traits[at] === 'untyped')) return undefined
      else
        script.report.fail(
          place,
          rowProblems.wrongType(table.name, column.name, column.type, mentionValue(given.value, given.type)),
        )
    }
    return cells
  }

  /** SQLite's INTEGER PRIMARY KEY. How a table from an earlier file was declared is no longer known. */
  private fillsItself(table: Table, column: Column): boolean {
    const { created, dialect } = this.script
    if (dialect === 'mysql' || dialect === 'postgres' || column.type !== 'int' || column.default !== undefined)
      return false
    return (
      isWholeKey(table, column.name) &&
      (created.get(table.name)?.get(column.name) === 'row-id' || !created.has(table.name))
    )
  }

  /** A column without a type takes that of its first value. */
  private takeTypeOf(table: Table, column: Column, item: Literal | TypedValue): boolean {
    const first = `${table.name}.${column.name}`
    if (this.typed.has(first)) return false
    this.typed.add(first)
    const { type = 'text' } = 'kind' in item ? literalValue(item) : item
    return type !== column.type && this.adapt(table, column, type)
  }

  private widen(table: Table, column: Column, given: TypedValue, isUntyped: boolean): boolean {
    if (!this.script.created.has(table.name)) return false
    return widerTypes(this.script, column, given, isUntyped).some(
      (type) => type !== declaredType(column) && this.adapt(table, column, type, isUntyped ? undefined : 'widened'),
    )
  }

  private allowNull(table: Table, column: Column): boolean {
    if (!column.notNull || !this.script.created.has(table.name)) return false
    this.flush()
    carryOut(this.script.draft, (plan) => plan.reshape(table, withColumn(table, column.name, { notNull: false })))
    this.script.report.mention('nullable', `${table.name}.${column.name}`)
    return true
  }

  private adapt(table: Table, column: Column, type: ColumnType, note?: 'serial' | 'widened'): boolean {
    this.flush()
    if (!retype(this.script, table, column, type)) return false
    if (note) this.script.report.mention(note, `${table.name}.${column.name}${note === 'widened' ? ` (${type})` : ''}`)
    return true
  }
}
