import {
  columnNamed,
  type Relationship,
  refusesNull,
  type Schema,
  tableNamed,
  uniqueKeysOf,
} from '../../src/engine/model/schema'
import { writeEnd } from '../schema/column-facts'

export const cardinalities = ['exactly one', 'zero or one', 'zero or many'] as const
export type Cardinality = (typeof cardinalities)[number]

export interface CountedRelationship extends Relationship {
  /** How many parents a child has. */
  readonly parents: Cardinality
  /** How many children a parent has. No foreign key can demand that it has any. */
  readonly children: Cardinality
}

export function countedRelationships(schema: Schema): CountedRelationship[] {
  return schema.relationships.map((relationship) => {
    const { columns } = relationship.child
    const table = tableNamed(schema, relationship.child.table)
    const isRequired = columns.every((name) => refusesNull(table, columnNamed(table, name)))
    const isUnique = uniqueKeysOf(schema, table).some((key) => key.columns.every((name) => columns.includes(name)))
    return {
      ...relationship,
      parents: isRequired ? 'exactly one' : 'zero or one',
      children: isUnique ? 'zero or one' : 'zero or many',
    }
  })
}

export function inWords({ parent, child, parents, children }: CountedRelationship): string {
  return [
    `${writeEnd(child)} refers to ${writeEnd(parent)}.`,
    `Each row of ${child.table} has ${parents} in ${parent.table},`,
    `and each row of ${parent.table} has ${children} in ${child.table}.`,
  ].join(' ')
}
