import { type Binding, isField, type Output, type Typing } from '../../language/resolve/resolution'
import { passedOn } from '../../language/resolve/typing'
import type { Binary, Case, Expression, Unary } from '../../language/syntax/expression'
import type { Select } from '../../language/syntax/query'
import { quoteName } from '../../model/schema/names'
import { asText, convert } from './conversions'
import { domainOf } from './domains'
import { printArithmetic, printNegative } from './print-arithmetic'
import { printCall } from './print-call'
import { printCast } from './print-cast'
import { printBetween, printComparison, printInList, printInQuery, printQuantified } from './print-comparison'
import { printLiteral, printText, printValue } from './print-literal'
import { printLike } from './print-pattern'
import { printSubquery } from './print-query'
import { aliasOf, charge, type Printer, resolved, withinLimit } from './printer'
import { beforeGrouping, mayBeGrouped, signatureOf } from './subtotals'
import { bound, columnName, infix, list, logical, negation, rank, type Sql, type Term } from './term'

/**
 * With `keepsSpelling`, the value is on its way into a decimal or text column, so a number literal that can become
 * the result is printed as the text it was written in.
 */
export function printExpression(expression: Expression, printer: Printer, keepsSpelling = false): Term {
  const { typings, summarising } = printer.resolution
  if (keepsSpelling && expression.kind === 'number') {
    return { sql: printText(expression.text, printer).sql, typing: { type: 'text', form: 'constant' } }
  }
  if (printer.subtotal && mayBeGrouped(expression, printer)) {
    const plain = printExpression(expression, beforeGrouping(printer), keepsSpelling)
    const isTotalled = printer.subtotal.get(signatureOf(plain))
    if (isTotalled !== undefined) return isTotalled ? { sql: 'NULL', typing: plain.typing } : plain
  }
  const { sql, rank } = printNode(expression, printer, keepsSpelling)
  return {
    sql: charge(printer.statement, sql),
    rank,
    typing: resolved(typings, expression),
    pinned: summarising.has(expression),
  }
}

/** Prints one of several expressions that may give the same result, in the form they have in common. */
export function printCandidate(expression: Expression, common: Typing, printer: Printer, keepsSpelling = false): Term {
  const term = printExpression(expression, printer, keepsSpelling)
  const holdsSpellings = keepsSpelling && term.typing.form === 'constant' && expression.kind !== 'binary'
  return holdsSpellings ? term : convert(term, common, printer)
}

function printNode(node: Expression, printer: Printer, keepsSpelling: boolean): Sql {
  switch (node.kind) {
    case 'null':
    case 'boolean':
    case 'number':
    case 'string':
    case 'blob':
      return printLiteral(node, printer)
    case 'constant':
      return printValue(node.value, printer)
    case 'column':
      return printBinding(resolved(printer.resolution.references, node), printer)
    case 'binary':
      return printBinary(node, printer)
    case 'logical':
      return logical(
        node.operator,
        node.operands.map((operand) => printExpression(operand, printer)),
      )
    case 'unary':
      return printUnary(node, printer)
    case 'between':
      return printBetween(node, printer)
    case 'like':
      return printLike(node, printer)
    case 'in-list':
      return printInList(node, printer)
    case 'in-query':
      return printInQuery(node.operand, node.negated, node.query, printer)
    case 'quantified':
      return printQuantified(node, printer)
    case 'subquery':
      return { sql: `(${printSubquery(node.query, printer)})` }
    case 'exists':
      return { sql: `EXISTS (${printSubquery(node.query, printer)})` }
    case 'case':
      return printCase(node, printer, keepsSpelling)
    case 'cast':
      return printCast(node, printer)
    case 'collate':
      return collated(printExpression(node.operand, printer), node.collation.text)
    case 'call':
      return printCall(node, printer, keepsSpelling)
    case 'row-id':
      return { sql: rowId(printer) }
    case 'row-filter':
      printer.statement.filtersRows = true
      return { sql: `${rowId(printer)} IN (SELECT value FROM json_each(?1))`, rank: rank.equality }
    case 'row':
    case 'interval':
    case 'default':
      throw new Error(`A ${node.kind} was resolved as a single value`)
  }
}

export function collated(value: Sql, collation: string): Sql {
  return { sql: `${bound(value, rank.collate)} COLLATE ${collation.toUpperCase()}`, rank: rank.collate }
}

function rowId(printer: Printer): string {
  const source = printer.select && resolved(printer.resolution.selects, printer.select).sources[0]
  if (!source) throw new Error('A row id needs a table in FROM')
  return `${aliasOf(source, printer)}._rowid_`
}

export function printBinding(binding: Binding, printer: Printer): Term {
  const typing = passedOn(binding.column.typing)
  if (binding.kind === 'merged') {
    return {
      sql: `coalesce(${list(binding.parts.map((part) => convert(printBinding(part, printer), typing, printer)))})`,
      typing,
    }
  }
  if (binding.kind === 'output') {
    const { select, column } = binding
    return printOutput(column, select === printer.select ? printer : { ...inSelect(select, printer), displaced: true })
  }
  const { source, index } = binding
  const stored = source.kind === 'table' ? source.table.columns[index] : undefined
  const sql = `${aliasOf(source, printer)}.${stored ? quoteName(stored.name) : columnName(index)}`
  return { sql: printer.subtotal?.get(signatureOf({ sql })) ? 'NULL' : sql, typing }
}

/** The printer for the clauses of a select. */
export function inSelect(select: Select, { statement, resolution, subtotal }: Printer): Printer {
  const printer = { statement, resolution, select, subtotal }
  const [source] = resolved(resolution.selects, select).sources
  const column = source?.columns[0]
  return column
    ? { ...printer, anchor: printBinding({ kind: 'source', source, column, index: 0 }, printer).sql }
    : printer
}

export function printOutput({ value }: Output, printer: Printer): Term {
  return isField(value) ? printBinding(value, printer) : printExpression(value, printer)
}

function printBinary(node: Binary, printer: Printer): Sql {
  const { left, operator, right } = node
  switch (operator) {
    case '+':
    case '-':
    case '*':
    case '/':
    case '%':
      return printArithmetic(node, operator, printer)
    case '||':
      return infix(printAsText(left, printer), operator, printAsText(right, printer), rank.concat)
    case '->':
    case '->>':
      return infix(printExpression(left, printer), operator, printExpression(right, printer), rank.concat)
    case '&':
    case '|':
    case '<<':
    case '>>':
      return infix(printExpression(left, printer), operator, printExpression(right, printer), rank.bits)
    default:
      return printComparison(left, operator, right, printer)
  }
}

function printAsText(expression: Expression, printer: Printer): Term {
  return asText(printExpression(expression, printer), printer)
}

function printUnary({ operator, operand }: Unary, printer: Printer): Sql {
  const term = printExpression(operand, printer)
  if (operator === 'not') return negation(term)
  return operator === '-' ? printNegative(term, printer) : { sql: operator + bound(term, rank.atom), rank: rank.sign }
}

function printCase(node: Case, printer: Printer, keepsSpelling: boolean): Sql {
  const { operand, branches, otherwise } = node
  const { typings } = printer.resolution
  const result = (value: Expression): string =>
    printCandidate(value, resolved(typings, node), printer, keepsSpelling).sql
  const compared = operand ? [operand, ...branches.map(({ when }) => when)].map((value) => typings.get(value)) : []
  const isSpelledOut =
    compared.includes(undefined) || domainOf(compared.filter((typing) => typing !== undefined)) !== 'plain'
  const test = (when: Expression): Sql =>
    operand && isSpelledOut ? printComparison(operand, '=', when, printer) : printExpression(when, printer)
  const subject = operand && !isSpelledOut ? ` ${printExpression(operand, printer).sql}` : ''
  let sql = `CASE${subject}`
  for (const branch of branches) sql = withinLimit(`${sql} WHEN ${test(branch.when).sql} THEN ${result(branch.result)}`)
  return { sql: `${sql}${otherwise ? ` ELSE ${result(otherwise)}` : ''} END` }
}
