import { type Binding, isField, type Output, passedOn, type Typing } from '../../language/resolve/resolution'
import type { Binary, Case, Expression, Name, Select, Unary } from '../../language/syntax/tree'
import { contains, someNode } from '../../language/syntax/walk'
import { findFunction } from '../../model/functions/catalogue'
import type { Takes } from '../../model/functions/definition'
import { sameName } from '../../model/names'
import { fullReal } from '../../model/values/numbers'
import { toHex } from '../../model/values/spelling'
import type { Value } from '../../model/values/types'
import {
  bound,
  call,
  comparison,
  infix,
  logical,
  negation,
  nullTerm,
  numberTerm,
  rank,
  type Sql,
  type Term,
} from './fragment'
import { printCall } from './print-call'
import { printBetween, printComparison, printInList, printInQuery, printQuantified } from './print-comparison'
import { printSubquery } from './print-query'
import { beforeGrouping, charge, need, type Printer, resolved, withinLimit } from './printer'

/** With `keepsSpelling`, a number literal that can become the result is printed as the text it was written in. */
export function printExpression(expression: Expression, printer: Printer, keepsSpelling = false): Term {
  const { typings, summarising } = printer.resolution
  if (keepsSpelling && expression.kind === 'number') {
    return { ...printer.dialect.text(expression.text, printer), typing: { type: 'text', form: 'constant' } }
  }
  if (printer.grouping && mayBeGrouped(expression, printer)) {
    const grouped = printer.grouping.term(printExpression(expression, beforeGrouping(printer), keepsSpelling))
    if (grouped) return grouped
  }
  const printed = printNode(expression, printer, keepsSpelling)
  charge(printed.sql, printer)
  return { ...printed, typing: resolved(typings, expression), pinned: summarising.has(expression) }
}

function mayBeGrouped(expression: Expression, { resolution }: Printer): boolean {
  if (resolution.summarising.has(expression) || resolution.typings.get(expression)?.literal) return false
  return (
    expression.kind !== 'column' &&
    !someNode(expression, (node) => node.kind === 'call' && findFunction(node)?.name === 'grouping')
  )
}

export function printOperand(expression: Expression, takes: Takes, printer: Printer): Term {
  return printer.dialect.operand(printExpression(expression, printer), takes, printer)
}

/** Prints one of several expressions that may give the same result, in the form they have in common. */
export function printCandidate(expression: Expression, common: Typing, printer: Printer, keepsSpelling = false): Term {
  const term = printExpression(expression, printer, keepsSpelling)
  const holdsSpellings = keepsSpelling && term.typing.form === 'constant' && expression.kind !== 'binary'
  return holdsSpellings ? term : printer.dialect.convert(term, common, printer)
}

export function printValue(value: Value, printer: Printer): Sql {
  if (value === null) return nullTerm
  if (typeof value === 'string') return printer.dialect.text(value, printer)
  if (value instanceof Uint8Array) return printer.dialect.blob(toHex(value), printer)
  return numberTerm(typeof value === 'bigint' ? String(value) : fullReal(value))
}

function printNode(node: Expression, printer: Printer, keepsSpelling: boolean): Sql {
  const { dialect } = printer
  switch (node.kind) {
    case 'null':
      return nullTerm
    case 'boolean':
      return { sql: dialect.truth[`${node.value}`] }
    case 'number':
      return numberTerm(node.text)
    case 'string':
      return dialect.text(node.value, printer)
    case 'blob':
      return dialect.blob(node.hex, printer)
    case 'constant':
      return printValue(node.value, printer)
    case 'column':
      return printBinding(resolved(printer.resolution.references, node), printer)
    case 'binary':
      return printBinary(node, printer)
    case 'logical':
      return logical(
        node.operator,
        node.operands.map((operand) => printOperand(operand, 'condition', printer)),
      )
    case 'unary':
      return printUnary(node, printer)
    case 'between':
      return printBetween(node, printer)
    case 'like':
      return dialect.like(
        node,
        printOperand(node.operand, 'text', printer),
        printOperand(node.pattern, 'text', printer),
        printer,
      )
    case 'in-list':
      return printInList(node, printer)
    case 'in-query':
      return printInQuery(node.operand, node.negated, node.query, printer)
    case 'quantified':
      return printQuantified(node, printer)
    case 'subquery':
      return { sql: `(${dialect.scalar(node.query, printer)})` }
    case 'exists':
      return { sql: `EXISTS (${printSubquery(node.query, printer)})` }
    case 'case':
      return printCase(node, printer, keepsSpelling)
    case 'cast':
      return dialect.cast(printExpression(node.operand, printer), node.target, printer)
    case 'collate':
      return collated(printExpression(node.operand, printer), node.collation, printer)
    case 'call':
      return printCall(node, printer, keepsSpelling)
    case 'row-id':
      return { sql: printRowId(printer) }
    case 'row-filter':
      printer.printout.filtersRows = true
      return comparison(`${printRowId(printer)} IN (SELECT value FROM json_each(?1))`)
    case 'row':
    case 'interval':
    case 'default':
      throw new Error(`A ${node.kind} was resolved as a single value`)
  }
}

export function collated(value: Sql, { text }: Name, printer: Printer): Sql {
  if (printer.dialect.lacks.has('collate') && sameName(text, 'binary')) return value
  need('collate', printer)
  return { sql: `${bound(value, rank.sign)} COLLATE ${text.toUpperCase()}`, rank: rank.bits }
}

function printRowId({ select, resolution, printout }: Printer): string {
  const source = select && resolved(resolution.selects, select).sources[0]
  if (!source) throw new Error('A row id needs a table in FROM')
  return `${printout.names.alias(source)}._rowid_`
}

export function printBinding(binding: Binding, printer: Printer): Term {
  const typing = passedOn(binding.column.typing)
  if (binding.kind === 'merged') {
    const parts = binding.parts.map((part) => printer.dialect.convert(printBinding(part, printer), typing, printer))
    return { ...call('coalesce', ...parts), typing }
  }
  if (binding.kind === 'output') {
    const { select, column } = binding
    return printOutput(column, select === printer.select ? printer : { ...inSelect(select, printer), displaced: true })
  }
  if (printer.enclosure && !contains(printer.enclosure, binding.source.node)) need('an outer column in from', printer)
  const plain = { ...printer.printout.names.column(binding, printer), typing }
  return printer.grouping?.column(plain, binding) ?? plain
}

/** The printer for the clauses of a select. */
export function inSelect(select: Select, outer: Printer): Printer {
  const [source] = resolved(outer.resolution.selects, select).sources
  const column = source?.columns[0]
  const anchor = column && outer.printout.names.column({ kind: 'source', source, column, index: 0 }, outer).sql
  return { ...outer, select, anchor, displaced: false }
}

export function printOutput({ value }: Output, printer: Printer): Term {
  return isField(value) ? printBinding(value, printer) : printExpression(value, printer)
}

function printBinary(node: Binary, printer: Printer): Sql {
  const { left, operator, right } = node
  const { dialect } = printer
  switch (operator) {
    case '+':
    case '-':
    case '*':
    case '/':
    case '%': {
      const [interval, moment] = left.kind === 'interval' ? [left, right] : [right, left]
      if (interval.kind !== 'interval')
        return dialect.arithmetic(printExpression(left, printer), operator, printExpression(right, printer), printer)
      const parts = interval.parts.map(({ amount, unit }) => ({
        amount: printOperand(amount, 'number', printer),
        unit,
      }))
      const result = resolved(printer.resolution.typings, node)
      return dialect.shift(
        printOperand(moment, 'moment', printer),
        operator === '-' ? '-' : '+',
        parts,
        result,
        printer,
      )
    }
    case '||':
      return infix(printOperand(left, 'text', printer), operator, printOperand(right, 'text', printer), rank.concat)
    case '->':
    case '->>':
    case '&':
    case '|':
    case '<<':
    case '>>':
      return dialect.otherOperator(printExpression(left, printer), operator, printExpression(right, printer))
    case '=':
    case '<>':
    case '<':
    case '<=':
    case '>':
    case '>=':
    case 'is':
    case 'is not':
      return printComparison(left, operator, right, printer)
  }
}

function printUnary({ operator, operand }: Unary, printer: Printer): Sql {
  if (operator === 'not') return negation(printOperand(operand, 'condition', printer))
  if (operator === '+') return { sql: `+${bound(printExpression(operand, printer))}`, rank: rank.sign }
  const negative = printer.dialect.negative(printOperand(operand, 'number', printer), printer)
  // MySQL's own ~ gives an unsigned number.
  return operator === '-' ? negative : infix(negative, '-', numberTerm(1), rank.sum)
}

function printCase(node: Case, printer: Printer, keepsSpelling: boolean): Sql {
  const { operand, branches, otherwise } = node
  const result = (value: Expression): string =>
    printCandidate(value, resolved(printer.resolution.typings, node), printer, keepsSpelling).sql
  const compared = operand ? [operand, ...branches.map(({ when }) => when)] : []
  const areSingle = compared.every((value) => printer.resolution.typings.has(value))
  const terms = areSingle ? compared.map((value) => printExpression(value, printer)) : []
  const [subject, ...values] = printer.dialect.comparer(terms, printer) ? [] : terms
  const test = (when: Expression): Sql =>
    operand ? printComparison(operand, '=', when, printer) : printOperand(when, 'condition', printer)
  let sql = subject ? `CASE ${bound(subject)}` : 'CASE'
  for (const [at, branch] of branches.entries())
    sql = withinLimit(`${sql} WHEN ${(values[at] ?? test(branch.when)).sql} THEN ${result(branch.result)}`, printer)
  return { sql: `${sql}${otherwise ? ` ELSE ${result(otherwise)}` : ''} END` }
}
