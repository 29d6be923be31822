import type { Span } from '../model/outcome'
import type { TypeDetails } from '../model/schema'
import type { ColumnType } from '../model/values/types'
import type { ColumnDefinition, Update } from './syntax/command'
import type { Cte, Expression, From, Name, Query, SelectItem, Source } from './syntax/tree'

// A write is checked and run as queries over its table. These build the trees of such queries.

/** The position of a node that nobody typed. */
export const nowhere: Span = { start: 0, end: 0 }

export function nameOf(text: string): Name {
  return { text, ...nowhere }
}

export function itemOf(expression: Expression, alias?: Name): SelectItem {
  return { kind: 'item', expression, alias, text: '', start: expression.start, end: expression.end }
}

export const rowId: Expression = { kind: 'row-id', ...nowhere }
export const rowFilter: Expression = { kind: 'row-filter', ...nowhere }

export function allOf(conditions: readonly (Expression | undefined)[]): Expression | undefined {
  const operands = conditions.filter((condition) => condition !== undefined)
  return operands.length > 1 ? { kind: 'logical', operator: 'and', operands, ...nowhere } : operands[0]
}

export interface WriteTarget {
  readonly table: Name
  readonly alias?: Name
  readonly ctes?: readonly Cte[]
  readonly from?: From | Source
  readonly joined?: Update['joined']
}

/** `SELECT items FROM target WHERE where`, with no FROM when there is no target. */
export function selectFrom(target: WriteTarget | undefined, items: readonly SelectItem[], where?: Expression): Query {
  return {
    kind: 'query',
    ctes: target?.ctes ?? [],
    body: {
      kind: 'select',
      distinct: false,
      items,
      from: target && (target.joined?.from ?? fromOf(target)),
      written: target?.joined?.source,
      where,
      groupBy: [],
      windows: [],
      ...nowhere,
    },
    orderBy: [],
    ...nowhere,
  }
}

function fromOf({ table, alias, from }: WriteTarget): From {
  const first: Source = { kind: 'named', name: table, alias, start: table.start, end: table.end }
  if (!from) return { kind: 'from', first, joins: [], ...nowhere }
  const source = from.kind === 'from' && from.joins.length === 0 ? from.first : from
  return { kind: 'from', first, joins: [{ type: 'comma', natural: false, source, ...nowhere }], ...nowhere }
}

/** The definition of a column with no constraints. */
export function plainColumn(
  name: string,
  type: ColumnType,
  { start, end }: Span = nowhere,
  details: TypeDetails = {},
): ColumnDefinition {
  const modifiers = [details.length, details.precision, details.scale].filter((size) => size !== undefined)
  const typeName = { type, written: type, modifiers, first: details.start, start, end }
  return { name: { text: name, start, end }, type: typeName, notNull: false, unique: false, start, end }
}
