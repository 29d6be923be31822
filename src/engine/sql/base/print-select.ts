import type { Field, Resolution, Typing } from '../../language/resolve/resolution'
import { isField } from '../../language/resolve/resolution'
import type { Expression } from '../../language/syntax/expression'
import type { OrderTerm, Query, Select } from '../../language/syntax/query'
import type { Shape, Target } from './dialect'
import { need } from './dialect'
import type { Sql, Term } from './fragment'
import { list, nullTerm } from './fragment'
import { keysOf } from './print-comparison'
import { inSelect, printBinding, printCandidate, printOperand, printOutput } from './print-expression'
import { printFrom } from './print-from'
import { notAPosition, orderClause, printPositional, printSortKey, printSortKeys } from './print-ordering'
import type { Printer } from './printer'
import { mentionsRandom, resolved } from './printer'

const longestLine = 100

export function selectList(columns: readonly Sql[], names: Shape['names'], lineBreak = ' '): string {
  const items = columns.map(({ sql }, index) => {
    const name = names?.[index]
    const isOwnName = sql.endsWith(`.${name}`) && /^(["`])[^"`]*\1\.\1[^"`]*\1$/.test(sql)
    return name && !isOwnName ? `${sql} AS ${name}` : sql
  })
  return items.join(lineBreak === '\n' && items.join().length > longestLine ? ',\n  ' : ', ')
}

export function printColumn(
  value: Expression | Field,
  typing: Typing,
  target: Target | undefined,
  printer: Printer,
): Term {
  const wanted = target?.typing ?? typing
  const term = isField(value)
    ? printer.dialect.convert(printBinding(value, printer), wanted, printer)
    : printCandidate(value, wanted, printer, target?.keepsSpelling)
  return target?.finish?.(term) ?? term
}

export function printColumns(select: Select, { targets }: Shape, printer: Printer): Term[] {
  const { outputs } = resolved(printer.resolution.selects, select)
  return outputs.map(({ value, typing }, index) => printColumn(value, typing, targets?.[index], printer))
}

/** A term of GROUP BY or ORDER BY, which may stand for a result column. */
export function printSelectTerm(expression: Expression, select: Select, printer: Printer): Term {
  const { outputs } = resolved(printer.resolution.selects, select)
  return printPositional(expression, printer, (index) =>
    outputs[index] ? printOutput(outputs[index], printer) : nullTerm,
  )
}

export function printSelect(select: Select, orderBy: readonly OrderTerm[], outer: Printer, shape: Shape): string {
  const printer = inSelect(select, outer)
  const { dialect, resolution } = printer
  const groups = select.groupBy.map((term) => printSelectTerm(term, select, printer))
  const summarises = groups.length + resolved(resolution.selects, select).aggregates.length > 0
  const groupedIn = (clause: 'select' | 'having'): Printer =>
    summarises && dialect.grouping
      ? { ...printer, grouping: dialect.grouping(select, groups, clause, printer) }
      : printer
  const grouped = groupedIn('select')
  let printed: Term[] | undefined
  const columns = (): Term[] => {
    printed ??= printColumns(select, shape, grouped)
    return printed
  }
  const replaced = dialect.select?.(select, orderBy, printer, shape, columns)
  if (replaced) return replaced
  if (select.distinctOn) need('distinct on', printer)
  if (select.groupingSets) need('grouping sets', printer)

  const order = orderBy.flatMap((term) => {
    const at = resolution.positions.get(term.expression)
    const shown = at === undefined || shape.targets?.[at] ? undefined : columns()[at]
    const value = shown ?? printSelectTerm(term.expression, select, grouped)
    const position = dialect.comparer([value], printer) ? -1 : columns().findIndex(({ sql }) => sql === value.sql)
    if (position >= 0 && (shown || !mentionsRandom(value.sql)))
      return printSortKey(String((shown ? (at ?? 0) : position) + 1), value, term, printer)
    if (select.distinct) need('order by with distinct', printer)
    return printSortKeys(value, term, printer)
  })
  const sets = select.groupingSets?.map((set) => `(${list(groups.filter((_, at) => set.includes(at)))})`)
  const grouping = sets ? `GROUPING SETS (${sets.join(', ')})` : groupKeys(groups, printer)
  const items = selectList(columns(), shape.names, dialect.lineBreak)
  const clauses = printClauses(select, grouping, printer, groupedIn('having'))
  return `SELECT ${select.distinct ? 'DISTINCT ' : ''}${items}${clauses}${orderClause(order, dialect.lineBreak)}`
}

export function groupKeys(groups: readonly Term[], printer: Printer): string {
  return groups
    .flatMap((term) => keysOf(term, 'equality', printer))
    .map(notAPosition)
    .join(', ')
}

export function printClauses(
  { from, where, having }: Select,
  groups: string,
  printer: Printer,
  grouped: Printer,
): string {
  const clauses = [
    from && `FROM ${printFrom(from, printer)}`,
    where && `WHERE ${printOperand(where, 'condition', printer).sql}`,
    groups && `GROUP BY ${groups}`,
    having && `HAVING ${printOperand(having, 'condition', grouped).sql}`,
  ]
  return clauses.map((clause) => (clause ? printer.dialect.lineBreak + clause : '')).join('')
}

/** Known to give at most one row. */
export function isSingleRow({ body, limit }: Query, { selects }: Resolution): boolean {
  if (limit?.kind === 'number' && (limit.text === '1' || limit.text === '0')) return true
  if (body.kind !== 'select') return body.kind === 'values' && body.rows.length === 1
  return body.groupBy.length === 0 && (!body.from || resolved(selects, body).aggregates.length > 0)
}
