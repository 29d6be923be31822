import { conversionProblems, conversionReasons, conversionText, type TypeChange } from '../../messages/conversion'
import { refuse, reworded } from '../../model/outcome'
import {
  type Column,
  relationshipsFrom,
  relationshipsTo,
  type Schema,
  type Table,
  withColumn,
  withTable,
  withUniqueGeneratedColumns,
} from '../../model/schema'
import { writeLiteral } from '../../model/values/spelling'
import { type ColumnType, fillsItself, type TypedValue, valueTypeOf } from '../../model/values/types'
import { parseExpression } from '../parse'
import { castLiteral, cellFor } from '../resolve/given-values'
import { requireColumn } from '../resolve/lookup'
import { isLiteral, literalValue } from '../syntax/literal'
import type { Expression } from '../syntax/tree'
import { withViewsPreserved } from '../views/preserve'
import { typeNotes } from './column-definition'
import { type Converter, conversions } from './conversions'
import type { Action, Report, Retyping, SchemaPlan } from './plan'

export function changeType(plan: SchemaPlan, before: Table, action: Action<'change-type'>): Report {
  const column = requireColumn(before, action.column)
  const change: TypeChange = { table: before.name, column: column.name, from: column.type, to: action.type.type }
  const convert = reworded(
    () => converterFor(plan.schema, change),
    (problem) => ({ ...problem, span: action.type }),
  )
  if (action.conversion === 'raw' && action.onIncompatible)
    refuse(conversionProblems.rawTakesNoReplacement(), action.onIncompatible)
  const retyped = withUniqueGeneratedColumns(withColumn(before, column.name, { type: change.to }))
  const fallback = convertedDefault(plan, column, { before, change, convert, action })
  const after = withColumn(retyped, column.name, { default: fallback })
  const schema = withViewsPreserved(plan.schema, withTable(plan.schema, after.name, after))
  plan.add({ kind: 'convert', schema, before, after, change, convert, action })
  // Replacing incompatible cells can take a key away from its children.
  if (action.onIncompatible)
    for (const relationship of relationshipsTo(schema, after.name)) plan.add({ kind: 'no-orphans', relationship })
  return { summary: conversionText.changed(change), notes: typeNotes([{ name: action.column, type: action.type }]) }
}

/** Refuses what the schema alone rules out, whatever the rows hold. */
function converterFor(schema: Schema, change: TypeChange): Converter {
  const { table, column, from, to } = change
  const asChild = relationshipsFrom(schema, table).filter(({ child }) => child.columns.includes(column))
  if (asChild.length > 0) refuse(conversionProblems.inRelationship(change, 'child', asChild))
  const asParent = relationshipsTo(schema, table).filter(({ parent }) => parent.columns.includes(column))
  if (asParent.length > 0 && valueTypeOf(from) !== valueTypeOf(to))
    refuse(conversionProblems.inRelationship(change, 'parent', asParent))
  if (from === to) refuse(conversionProblems.sameType(change))
  const isTemporal = [from, to].every((type) => type === 'date' || type === 'datetime')
  const via = isTemporal ? 'text' : conversions[from].int && conversions.int[to] ? 'int' : undefined
  return conversions[from][to] ?? refuse(conversionProblems.noConversion(change, via))
}

/** A literal default converts like a cell. Any other stays as it is, if its value fits the new type. */
function convertedDefault(
  plan: SchemaPlan,
  column: Column,
  step: Omit<Retyping, 'kind' | 'schema' | 'after'>,
): string | undefined {
  const { before: table, change, convert, action } = step
  const text = column.default
  if (text === undefined) return undefined
  const fail = (reason: string): never => refuse(conversionProblems.defaultFails(change, text, reason))
  if (fillsItself(change.to)) fail(conversionReasons.takesNoDefault(change.to))
  const expression = parseExpression(text)
  const given = fixedValue(expression, column.type)
  if (!given) {
    const otherwise = conversionProblems.defaultFails(change, text, conversionReasons.notValid(change.to))
    plan.add({ kind: 'default-fits', table, column: { ...column, type: change.to }, value: expression, otherwise })
    return text
  }
  const value = cellFor(table, column, given)
  if (value === null) return undefined
  const conversion = convert(value)
  if (conversion.kind === 'incompatible' || (conversion.kind === 'lossy' && action.conversion !== 'force'))
    return fail(conversion.reason)
  return writeLiteral(conversion.value, change.to)
}

/** Of a literal, with or without a cast. */
function fixedValue(expression: Expression, type: ColumnType): TypedValue | undefined {
  if (isLiteral(expression)) return literalValue(expression, type)
  if (expression.kind !== 'cast' || !isLiteral(expression.operand)) return undefined
  const { operand, target } = expression
  const value = castLiteral(operand, target)
  return value === undefined ? literalValue(operand, target.type) : { value, type: valueTypeOf(target.type) }
}
