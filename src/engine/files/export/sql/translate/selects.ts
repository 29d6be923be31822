import { isField, type ResolvedSelect, type ResolvedSource } from '../../../../language/resolve/resolution'
import type { Select } from '../../../../language/syntax/query'
import { untranslatable } from '../../../../messages/export-sql'
import { quoted } from '../namespace'
import { canIndex, columnPlansOf, tablePlanOf } from '../script-plan'
import { condition } from './expressions'
import { translateValue } from './fields'
import type { Grouping, Scope } from './scope'
import { translateFrom } from './sources'
import { giveUp, type Term } from './term'

/** A select whose items can still be converted and named. */
export interface OpenSelect {
  readonly items: readonly Term[]
  readonly distinct?: boolean
  /** Everything after the items. */
  readonly clauses: string
  /** What its ORDER BY sees. */
  readonly scope: Scope
  readonly isSingle?: boolean
}

export function closeSelect({ items, distinct, clauses, scope }: OpenSelect, names?: readonly string[]): string {
  const printed = items.map(({ sql }, at) => {
    const alias = names?.[at] === undefined ? undefined : quoted(names[at], scope.dialect)
    const isOwnName = sql.endsWith(`.${alias}`) && /^(["`])[^"`]*\1\.\1[^"`]*\1$/.test(sql)
    return alias && !isOwnName ? `${sql} AS ${alias}` : sql
  })
  const separator = printed.join().length > 100 ? ',\n  ' : ', '
  return `SELECT ${distinct ? 'DISTINCT ' : ''}${printed.join(separator)}${clauses}`
}

/** Grouping by a table's key settles its other columns. */
function isSettled(source: ResolvedSource, terms: ReadonlySet<string>, { plan, dialect, sources }: Scope): boolean {
  if (source.kind !== 'table' || source.table.primaryKey.length === 0) return false
  const { name, primaryKey } = source.table
  const table = tablePlanOf(plan, name)
  const alias = quoted(sources.get(source)?.name ?? name, dialect)
  const isGrouped = columnPlansOf(table, primaryKey).every((key) => terms.has(`${alias}.${quoted(key.name, dialect)}`))
  return isGrouped && canIndex(table, primaryKey, dialect)
}

function groupingOf(node: Select, resolved: ResolvedSelect, scope: Scope): Grouping & { readonly clause: string } {
  const values = node.groupBy.map((term) => resolved.outputs[scope.resolution.positions.get(term) ?? -1]?.value ?? term)
  // A bare constant would be read as a position, or refused.
  const printed = values
    .map((value) => translateValue(value, scope))
    .map(({ sql, literal, type }) => (literal || !type ? `coalesce(${sql}, NULL)` : sql))
  const terms = new Set(printed)
  const sets = node.groupingSets?.map((set) => `(${set.map((at) => printed[at]).join(', ')})`)
  if (sets && scope.dialect !== 'postgres') giveUp(untranslatable.syntax('rollup, cube or grouping sets'))
  return {
    clause: sets ? `GROUPING SETS (${sets.join(', ')})` : printed.join(', '),
    terms,
    kinds: new Set(values.flatMap((value) => (isField(value) ? [] : value.kind))),
    sources: new Set(resolved.sources.filter((source) => sets || !isSettled(source, terms, scope))),
    picksRow: resolved.aggregates.length === 1 && /^(min|max)$/i.test(resolved.aggregates[0]?.name.text ?? ''),
  }
}

export function openSelect(node: Select, outer: Scope): OpenSelect {
  const { dialect } = outer
  const resolved = outer.resolution.selects.get(node) ?? giveUp(untranslatable.syntax('select'))
  if (node.distinctOn) giveUp(untranslatable.syntax('distinct on'))
  const sources = new Map(outer.sources)
  const from = node.from && translateFrom(node.from, outer, sources)
  const rows: Scope = { ...outer, sources, inHaving: false }
  const summarises = node.groupBy.length > 0 || resolved.aggregates.length > 0
  const grouping = summarises ? groupingOf(node, resolved, rows) : undefined
  const scope = grouping && dialect !== 'sqlite' ? { ...rows, groupings: [...rows.groupings, grouping] } : rows
  // MySQL's HAVING sees only the columns that are grouped by name, settled or not.
  const having: Scope =
    grouping && dialect === 'mysql'
      ? { ...rows, inHaving: true, groupings: [...rows.groupings, { ...grouping, sources: new Set(resolved.sources) }] }
      : scope
  const clauses = [
    from && `FROM ${from}`,
    node.where && `WHERE ${condition(node.where, rows).sql}`,
    grouping?.clause && `GROUP BY ${grouping.clause}`,
    node.having && `HAVING ${condition(node.having, having).sql}`,
  ]
  return {
    items: resolved.outputs.map(({ value }) => translateValue(value, scope)),
    distinct: node.distinct,
    clauses: clauses.map((clause) => (clause ? `\n${clause}` : '')).join(''),
    scope,
    isSingle: node.groupBy.length === 0 && (summarises || !from),
  }
}
