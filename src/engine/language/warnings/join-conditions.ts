import { writeName } from '../../model/names'
import type { RelationshipEnd, Schema } from '../../model/schema'

/** A table in a FROM, and the name that it goes by there. */
export interface JoinedTable {
  readonly table: string
  readonly name: string
}

/** The conditions, as typed SQL, by which relationships join two tables. */
export function joinConditions(a: JoinedTable, b: JoinedTable, schema: Schema): string[] {
  const write = ({ name }: JoinedTable, { columns }: RelationshipEnd, at: number): string =>
    `${writeName(name)}.${writeName(columns[at] ?? '')}`
  return schema.relationships
    .flatMap(({ parent, child }) => [[child, parent] as const, [parent, child] as const])
    .filter(([near, far]) => near.table === a.table && far.table === b.table)
    .map(([near, far]) => near.columns.map((_, at) => `${write(a, near, at)} = ${write(b, far, at)}`).join(' AND '))
}
