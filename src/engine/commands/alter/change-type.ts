import { parseExpression } from '../../language/parse'
import { requireColumn } from '../../language/resolve/lookup'
import { type Converter, conversions } from '../../language/schema/conversions'
import { isLiteral } from '../../language/syntax/literal'
import { withViewsPreserved } from '../../language/views/preserve'
import { conversionProblems, conversionReasons, conversionText, type TypeChange } from '../../messages/conversion'
import { removal } from '../../messages/schema'
import { refuse, reworded } from '../../model/refusal'
import { checksOf, relationshipsFrom, relationshipsTo } from '../../model/schema/constraints'
import type { Column, Schema, Table } from '../../model/schema/model'
import { withColumn, withTable, withUniqueGeneratedColumns } from '../../model/schema/table'
import { coerce } from '../../model/values/coerce'
import { fillsItself, valueTypeOf } from '../../model/values/column-type'
import { writeLiteral } from '../../model/values/literal'
import type { Draft } from '../../store/history/draft'
import { defaultOf, evaluator } from '../../store/writes/cells'
import { columnsMentioned } from '../../store/writes/checks'
import { typeNotes } from '../schema/column-definition'
import { refuseCheckOffenders, refuseOrphans } from '../schema/offenders'
import { type Action, type Alteration, reshape } from './alteration'
import { dryRun } from './dry-run'
import { copyUnconverted } from './raw-conversion'

export function changeType(draft: Draft, before: Table, action: Action<'change-type'>): Alteration {
  const column = requireColumn(before, action.column)
  const change: TypeChange = { table: before.name, column: column.name, from: column.type, to: action.type.type }
  const convert = reworded(
    () => converterFor(draft.schema, change),
    (problem) => ({ ...problem, span: action.type }),
  )
  const isRaw = action.conversion === 'raw'
  if (isRaw && action.onIncompatible) refuse(conversionProblems.rawTakesNoReplacement(), action.onIncompatible)
  const retyped = withUniqueGeneratedColumns(withColumn(before, column.name, { type: change.to }))
  const plan = isRaw ? undefined : dryRun(draft, before, retyped, change, convert, action)

  const fallback = convertedDefault(draft, before, column, change, convert, action.conversion === 'force')
  const table = withColumn(retyped, column.name, { default: fallback })
  const schema = withViewsPreserved(draft.schema, withTable(draft.schema, table.name, table))
  const notes = plan?.notes ?? copyUnconverted(draft, schema, before, table, change)
  if (plan?.fill) draft.rebuildTable(schema, before, table, plan.fill)
  else if (plan) reshape(draft, before, table, schema)

  refuseBrokenChecks(draft, table, change)
  // Replacing incompatible cells can take a key away from its children.
  if (action.onIncompatible)
    for (const relationship of relationshipsTo(schema, table.name)) refuseOrphans(draft, relationship)
  return {
    summary: conversionText.changed(change),
    notes: [...notes, ...typeNotes([{ name: action.column, type: action.type }])],
  }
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
  { db }: Draft,
  table: Table,
  column: Column,
  change: TypeChange,
  convert: Converter,
  force: boolean,
): string | undefined {
  const text = column.default
  if (text === undefined) return undefined
  const fail = (reason: string): never => refuse(conversionProblems.defaultFails(change, text, reason))
  if (fillsItself(change.to)) fail(conversionReasons.takesNoDefault(change.to))
  const expression = parseExpression(text)
  const isFixed = isLiteral(expression.kind === 'cast' ? expression.operand : expression)
  if (!isFixed) {
    const fits = coerce(evaluator(db, expression, change.to)(), change.to) !== undefined
    return fits ? text : fail(conversionReasons.notValid(change.to))
  }
  const value = defaultOf(db, table, column)()
  if (value === null) return undefined
  const conversion = convert(value)
  if (conversion.kind === 'incompatible' || (conversion.kind === 'lossy' && !force)) return fail(conversion.reason)
  return writeLiteral(conversion.value, change.to)
}

function refuseBrokenChecks(draft: Draft, table: Table, change: TypeChange): void {
  for (const check of checksOf(table).filter(({ expr }) => columnsMentioned(table, expr).includes(change.column))) {
    reworded(
      () => refuseCheckOffenders(draft, table, check),
      ({ detail }) =>
        conversionProblems.checkFails(change, check.name, check.expr, removal.constraint(table.name, check), detail),
    )
  }
}
