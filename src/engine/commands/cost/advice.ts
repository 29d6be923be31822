import type { ResolvedSource } from '../../language/resolve/resolution'
import { writeNames } from '../../messages/phrases'
import { sameName, writeName } from '../../model/names'
import type { Schema } from '../../model/schema'
import { isIndexed } from '../../store/tables/layout'
import type { Survey } from './estimate'
import type { Condition } from './outline'

/** The command for an index that would serve one of these conditions, unless there is such an index already. */
export function helpfulIndex(
  { workspace, placement }: Survey,
  source: ResolvedSource,
  conditions: readonly Condition[],
): string | undefined {
  if (source.kind !== 'table') return undefined
  const { table } = source
  const candidates = (['equal', 'list', 'range'] as const).flatMap((kind) =>
    conditions
      .filter((condition) => condition.kind === kind)
      .filter(({ fields }) => placement.trace(fields).filter((field) => field.source === source).length === 1)
      .flatMap((condition) => placement.keysOf(condition, source))
      .flatMap((at) => table.columns[at]?.name ?? []),
  )
  const column = candidates.find((name) => !isIndexed(workspace.schema, table, [name]))
  return column && `add index on ${writeName(table.name)} (${writeNames([column])})`
}

/** The condition that most likely joins two sources: from a relationship, or else from columns of the same name. */
export function likelyJoin(
  schema: Schema,
  pairs: readonly (readonly [ResolvedSource, ResolvedSource])[],
): string | undefined {
  const named = (source: ResolvedSource, column: string): string =>
    source.name ? `${writeName(source.name)}.${writeName(column)}` : writeName(column)
  const offered = (source: ResolvedSource, table: string, column: string | undefined): string | undefined =>
    source.columns.find(({ origin }) => origin?.table.name === table && origin.column.name === column)?.name
  for (const [a, b] of pairs.flatMap(([x, y]) => [[x, y] as const, [y, x] as const])) {
    for (const { child, parent } of schema.relationships) {
      const tests = child.columns.map((column, at) => {
        const [left, right] = [offered(a, child.table, column), offered(b, parent.table, parent.columns[at])]
        return left && right && `${named(a, left)} = ${named(b, right)}`
      })
      if (tests.every(Boolean)) return tests.join(' AND ')
    }
  }
  for (const [a, b] of pairs) {
    const shared = a.columns.filter(({ name }) => b.columns.some((column) => sameName(column.name, name)))
    const column = shared.find(({ name }) => /.id$/i.test(name)) ?? shared[0]
    if (column) return `${named(a, column.name)} = ${named(b, column.name)}`
  }
  return undefined
}

/** What the user calls a source: `Orders`, or `Orders (as o)`. */
export function labelOf(source: ResolvedSource): string {
  if (source.kind === 'derived' || source.kind === 'result') return source.name ?? 'a subquery'
  const declared =
    source.kind === 'table' ? source.table.name : source.kind === 'view' ? source.view.name : source.cte.name.text
  return source.name && source.name !== declared ? `${declared} (as ${source.name})` : declared
}
