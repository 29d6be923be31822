import type { RelationshipEnd, Schema, Table } from '../../src/engine/model/schema'
import { type ColumnFacts, columnFactsOf } from '../schema/column-facts'
import type { CountedRelationship } from './cardinality'
import { cell, onGrid, type Point } from './geometry'
import { fontSize, shortened, widthOf } from './lettering'

export const headHeight = 30
export const boxPadding = 10
export const markWidth = 19
const rowHeight = 20

export interface Row extends ColumnFacts {
  /** Of its middle, from the top of the box. */
  readonly y: number
}

export interface Box {
  readonly name: string
  readonly note: string
  readonly rows: readonly Row[]
  /** Where the column names start, after the key marks. */
  readonly indent: number
  readonly width: number
  readonly height: number
  /** How far from the top each line meets the box, by port. */
  readonly ports: ReadonlyMap<string, number>
}

export type PlacedBox = Box & Point

/** Lines that leave the same key with the same mark share a port, and run together until they branch. */
export const parentPort = ({ parent, parents }: CountedRelationship): string => JSON.stringify([parent, parents])
export const childPort = ({ child, parent, name }: CountedRelationship): string => JSON.stringify([child, parent, name])

export function boxOf(
  schema: Schema,
  table: Table,
  relationships: readonly CountedRelationship[],
  keysOnly: boolean,
): Box {
  const ends = [
    ...new Map(
      relationships.flatMap((relationship): [string, RelationshipEnd][] => [
        [parentPort(relationship), relationship.parent],
        [childPort(relationship), relationship.child],
      ]),
    ),
  ].filter(([, end]) => end.table === table.name)
  const isKey = ({ name, isPrimary }: ColumnFacts): boolean =>
    isPrimary || ends.some(([, end]) => end.columns.includes(name))
  const shown = columnFactsOf(schema, table).filter((column) => !keysOnly || isKey(column))

  const rows: Row[] = []
  const ports = new Map<string, number>()
  let top = headHeight
  for (const column of shown) {
    const here = ends.filter(([, end]) => end.columns[0] === column.name)
    const height = rowHeight * Math.max(1, here.length)
    for (const [at, [port]] of here.entries()) ports.set(port, top + (height * (at + 0.5)) / here.length)
    rows.push({ ...column, y: top + height / 2 })
    top += height
  }

  const hidden = table.columns.length - shown.length
  const note = hidden > 0 ? `+${hidden} more` : ''
  const indent = boxPadding + 3 + markWidth * (rows.some((row) => row.isPrimary && row.refersTo.length > 0) ? 2 : 1)
  const width = Math.max(
    130,
    widthOf(shortened(table.name), fontSize.title, 700) + widthOf(note, fontSize.note) + 3 * boxPadding,
    ...rows.map(
      ({ name, type }) =>
        indent + widthOf(shortened(name), fontSize.column, 600) + widthOf(type, fontSize.note) + 2 * boxPadding,
    ),
  )
  return { name: table.name, note, rows, indent, width: onGrid(width + cell / 2), height: top, ports }
}
