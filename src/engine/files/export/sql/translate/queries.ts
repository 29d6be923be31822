import type { Expression } from '../../../../language/syntax/expression'
import type { Cte, Query, QueryBody, SetOperator } from '../../../../language/syntax/query'
import { untranslatable } from '../../../../messages/export-sql'
import type { ValueType } from '../../../../model/values/column-type'
import { Namespace, quoted } from '../namespace'
import type { Relation } from '../script-plan'
import { cast, commonType, convert } from './conversions'
import { translate } from './expressions'
import { orderTerm } from './ordering'
import type { Scope } from './scope'
import { closeSelect, type OpenSelect, openSelect } from './selects'
import { giveUp, nullTerm, numberOf, type Term } from './term'

export interface TranslatedQuery {
  readonly sql: string
  readonly types: readonly (ValueType | undefined)[]
  /** Known to give at most one row. */
  readonly isSingle?: boolean
}

type Named = readonly { readonly name: string }[]

/** The scope of a derived table or a CTE, which in MariaDB can't read an enclosing query. */
export function enclosed(scope: Scope): Scope {
  return scope.dialect === 'mysql' ? { ...scope, sources: new Map() } : scope
}

function distinctNames(columns: Named, { dialect }: Scope, notes?: string[]): string[] {
  const names = new Namespace(dialect)
  return columns.map(({ name }) => names.take(name, notes))
}

/** A query whose columns others will name. */
export function namedQuery(
  query: Query,
  wanted: Named,
  scope: Scope,
  notes?: string[],
): { sql: string; columns: Relation['columns'] } {
  const names = distinctNames(wanted, scope, notes)
  const { sql, types } = translateQuery(query, scope, names)
  return { sql, columns: names.map((name, at) => ({ name, type: types[at] })) }
}

function selectFromDerived(query: Query, scope: Scope): OpenSelect {
  const { sql, columns } = namedQuery(query, scope.resolution.results.get(query) ?? [], enclosed(scope))
  const alias = quoted(scope.aliases.take('derived'), scope.dialect)
  const items = columns.map(({ name, type }) => ({ sql: `${alias}.${quoted(name, scope.dialect)}`, type }))
  return { items, clauses: `\nFROM (${sql}) AS ${alias}`, scope }
}

export function asDerived(query: Query, scope: Scope): TranslatedQuery {
  const select = selectFromDerived(query, scope)
  return { sql: closeSelect(select), types: select.items.map(({ type }) => type) }
}

interface Step {
  readonly operator?: SetOperator
  readonly select: OpenSelect
}

function stepsOf(body: QueryBody, scope: Scope): Step[] {
  if (body.kind === 'select') return [{ select: openSelect(body, scope) }]
  if (body.kind === 'query') return [{ select: selectFromDerived(body, scope) }]
  if (body.kind === 'values') {
    return body.rows.map(({ items }, at) => ({
      operator: at > 0 ? 'union all' : undefined,
      select: { items: items.map((item) => translate(item, scope)), clauses: '', scope },
    }))
  }
  const rest = body.rest.flatMap(({ operator, body: term }) => {
    const [first, ...more] = stepsOf(term, scope)
    if (!first || (more.length > 0 && (operator !== 'union all' || term.kind !== 'values')))
      return giveUp(untranslatable.syntax(operator))
    return [{ ...first, operator }, ...more]
  })
  return [...stepsOf(body.first, scope), ...rest]
}

/** A recursive CTE's columns take their type, and in MySQL their width, from the starting rows. */
function widened(term: Term, type: ValueType | undefined, scope: Scope): Term {
  if (!type || scope.dialect === 'sqlite') return term
  return scope.dialect === 'mysql' && type === 'text'
    ? { sql: `CAST(${term.sql} AS CHAR(4000)) /*M!100202 COLLATE utf8mb4_nopad_bin */`, type }
    : cast(term, type, scope)
}

function combine(
  steps: readonly Step[],
  scope: Scope,
  names: readonly string[] | undefined,
  recurs: boolean,
): TranslatedQuery {
  const { dialect } = scope
  if (dialect === 'sqlite' && steps.length > 500) giveUp(untranslatable.size)
  const columns = (steps[0]?.select.items ?? []).map((_, at) => steps.map(({ select }) => select.items[at] ?? nullTerm))
  const types = columns.map((terms) => commonType(terms, scope))
  let sql = ''
  for (const [index, { operator, select }] of steps.entries()) {
    const items = select.items.map((item, at) => {
      const term = convert(item, types[at], scope)
      return recurs ? widened(term, types[at], scope) : term
    })
    const printed = closeSelect({ ...select, items }, index === 0 ? names : undefined)
    if (dialect === 'sqlite' && /^(intersect|except) all/.test(operator ?? ''))
      giveUp(untranslatable.syntax(operator ?? ''))
    // Only in SQLite does INTERSECT wait its turn.
    if (dialect !== 'sqlite' && index > 1 && operator?.startsWith('intersect')) sql = `(${sql})`
    sql += operator ? `\n${operator.toUpperCase()}\n${printed}` : printed
  }
  const mixed = (at: number): ValueType | undefined => (columns[at]?.some(({ type }) => type) ? 'text' : undefined)
  return {
    sql,
    types: types.map((type, at) => type ?? mixed(at)),
    isSingle: steps.length === 1 && steps[0]?.select.isSingle,
  }
}

function translateCte(cte: Cte, scope: Scope): string {
  const { dialect, resolution, plan } = scope
  const results = resolution.results.get(cte.query) ?? []
  const recurs = resolution.recursions.has(cte)
  if (recurs && dialect !== 'sqlite' && (cte.query.limit || cte.query.orderBy.length > 0))
    giveUp(untranslatable.syntax('limit or order by in a recursion'))
  // Under RECURSIVE a CTE would hide a table of its name even from the CTEs before it.
  const taken = [...plan.tables.values(), ...plan.viewNames.values(), ...scope.ctes.values()].map(({ name }) => name)
  const name = new Namespace(dialect, taken).take(cte.name.text)
  const names = distinctNames(cte.columns?.map(({ text }) => ({ name: text })) ?? results, scope)
  const columnsOf = (types: TranslatedQuery['types']): Relation['columns'] =>
    names.map((column, at) => ({ name: column, type: types[at] }))
  scope.ctes.set(cte, { name, columns: columnsOf(results.map(({ typing }) => typing.type)) })
  const { sql, types } = translateQuery(cte.query, enclosed(scope), names, recurs)
  scope.ctes.set(cte, { name, columns: columnsOf(types) })
  return `${quoted(name, dialect)} AS (${sql})`
}

function orderClause(query: Query, steps: readonly Step[], scope: Scope): string {
  const only = steps.length === 1 ? steps[0]?.select : undefined
  const terms = query.orderBy.flatMap((term) => {
    const known = scope.resolution.positions.get(term.expression)
    if (!only && (known === undefined || (term.nulls && scope.dialect === 'mysql')))
      giveUp(untranslatable.syntax('order by'))
    const value =
      known === undefined ? translate(term.expression, only?.scope ?? scope) : (only?.items[known] ?? nullTerm)
    const position = known ?? only?.items.findIndex(({ sql }) => sql === value.sql) ?? -1
    if (position >= 0) return [orderTerm(term, String(position + 1), value, scope)]
    if (only?.distinct && scope.dialect !== 'sqlite') giveUp(untranslatable.syntax('order by with distinct'))
    return value.literal || !value.type ? [] : [orderTerm(term, value.sql, value, scope)]
  })
  return terms.length > 0 ? `\nORDER BY ${terms.join(', ')}` : ''
}

function limitClause({ limit, offset }: Query, scope: Scope): string {
  const count = (node: Expression, ifNegative: string): string => {
    const term = translate(node, scope)
    const value = numberOf(term)
    if (term.type !== 'int' || (value === undefined && scope.dialect === 'mysql'))
      giveUp(untranslatable.syntax('limit'))
    return (value ?? 0) < 0 ? ifNegative : term.sql
  }
  const all = '9223372036854775807'
  if (!limit && !offset) return ''
  return `\nLIMIT ${limit ? count(limit, all) : all}${offset ? ` OFFSET ${count(offset, '0')}` : ''}`
}

export function translateQuery(query: Query, scope: Scope, names?: readonly string[], recurs = false): TranslatedQuery {
  const ctes = query.ctes.map((cte) => translateCte(cte, scope))
  const recursive = query.ctes.some((cte) => scope.resolution.recursions.has(cte)) ? 'RECURSIVE ' : ''
  const steps = stepsOf(query.body, scope)
  const body = combine(steps, scope, names, recurs)
  const opening = ctes.length > 0 ? `WITH ${recursive}${ctes.join(',\n')}\n` : ''
  return { ...body, sql: opening + body.sql + orderClause(query, steps, scope) + limitClause(query, scope) }
}
