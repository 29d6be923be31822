import type { Schema } from '../../model/schema/model'
import { findNamed } from '../../model/schema/names'
import { valueTypeOf } from '../../model/values/column-type'
import type { Assignment, Command, Insert } from '../syntax/command'
import type { Expression, Name } from '../syntax/expression'
import { isLiteral } from '../syntax/literal'
import type { Query, SelectItem } from '../syntax/query'
import { itemOf, nameOf, nowhere, plainColumn, rowId, selectFrom } from '../table-query'

/** Queries that hold every expression of a command, each in the scope that it has there. Literals need none. */
export function queriesOf(command: Command, schema: Schema): Query[] {
  switch (command.kind) {
    case 'run-query':
    case 'create-view':
      return [command.query]
    case 'create-table':
      return command.query ? [command.query] : []
    case 'explain':
      return queriesOf(command.subject, schema)
    case 'insert':
      return [...insertQueries(command, schema), ...returningQueries(command)]
    case 'update':
    case 'delete': {
      const items = command.kind === 'update' ? assignedItems(command.assignments, command.table, schema) : []
      return [selectFrom(command, [itemOf(rowId), ...items], command.where), ...returningQueries(command)]
    }
    default:
      return []
  }
}

function returningQueries({ table, alias, ctes, returning }: Omit<Insert, 'kind' | 'source'>): Query[] {
  return returning ? [selectFrom({ table, alias, ctes }, returning)] : []
}

function insertQueries({ source, ctes, table, alias, onConflict }: Insert, schema: Schema): Query[] {
  const queries: Query[] = []
  if (source.kind === 'query') queries.push({ ...source, ctes: [...ctes, ...source.ctes] })
  for (const row of source.kind === 'values' ? source.rows : []) {
    if (!row.items.some(isComputed)) continue
    const items = row.items.filter(isComputed).map((item) => itemOf(item))
    queries.push({ ...selectFrom(undefined, items), ctes })
  }
  if (onConflict?.action !== 'update') return queries
  const { assignments, where } = onConflict
  const items = [itemOf(rowId), ...assignedItems(assignments, table, schema)]
  // An enclosing query, so that a bare name means the table's own column.
  const query = selectFrom({ table, alias }, items, where)
  const outer = selectFrom({ table, alias: nameOf('excluded'), ctes }, [itemOf({ kind: 'exists', query, ...nowhere })])
  return [...queries, outer]
}

function isComputed(expression: Expression): boolean {
  return expression.kind !== 'default' && !isLiteral(expression)
}

/** A value on its way into an int column is as good as cast to int. */
function assignedItems(assignments: readonly Assignment[], table: Name, schema: Schema): SelectItem[] {
  const columns = findNamed(schema.tables, table.text)?.columns ?? []
  return assignments
    .filter(({ value }) => isComputed(value))
    .map(({ column, value }) => {
      const type = findNamed(columns, column.text)?.type
      if (!type || valueTypeOf(type) !== 'int') return itemOf(value)
      return itemOf({ kind: 'cast', operand: value, target: plainColumn('', 'int').type, ...nowhere })
    })
}
