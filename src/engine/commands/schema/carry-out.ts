import { cellFor } from '../../language/resolve/cell-for'
import { columnsMentioned } from '../../language/schema/checks'
import type { SchemaStep } from '../../language/schema/plan'
import { SchemaPlan } from '../../language/schema/plan'
import { planCommand } from '../../language/schema/plan-command'
import type { SchemaCommand } from '../../language/syntax/schema-command'
import { alterProblems } from '../../messages/alter'
import { conversionProblems, conversionText } from '../../messages/conversion'
import { removal } from '../../messages/schema'
import type { Outcome } from '../../model/outcome'
import { refuse, reworded } from '../../model/refusal'
import { checksOf } from '../../model/schema/constraints'
import type { Value } from '../../model/values/value'
import { compileQuery } from '../../sql/compile-query'
import type { Draft } from '../../store/history/draft'
import { allRows } from '../../store/tables/read-rows'
import { defaultOf, evaluator } from '../../store/writes/cells'
import { freshFiller } from '../../store/writes/generated-values'
import { dryRun } from './dry-run'
import { refuseCheckOffenders, refuseDuplicates, refuseNulls, refuseOrphans } from './offenders'
import { copyUnconverted } from './raw-conversion'
import { structureOf } from './structure'

/** Plans a change to the schema and applies it to the stored tables. Returns what `define` does, and notes on the rows. */
export function carryOut<T>(
  draft: Draft,
  define: (plan: SchemaPlan) => T,
  from = draft.schema,
): { planned: T; notes: string[] } {
  const plan = new SchemaPlan(from)
  const planned = define(plan)
  return { planned, notes: plan.steps.flatMap((step) => takeStep(draft, step) ?? []) }
}

export function changeSchema(draft: Draft, command: SchemaCommand): Outcome {
  const { planned, notes } = carryOut(draft, (plan) => planCommand(plan, command))
  const blocks = planned.shows === undefined ? undefined : structureOf(draft.schema, planned.shows)
  return { summary: planned.summary, notes: [...notes, ...(planned.notes ?? [])], ...(blocks && { blocks }) }
}

// biome-ignore lint/suspicious/noConfusingVoidType: most steps have nothing to tell
function takeStep(draft: Draft, step: SchemaStep): readonly string[] | void {
  switch (step.kind) {
    case 'restate':
      return draft.changeSchema(step.schema)
    case 'create':
      return draft.createTables(step.schema, step.tables)
    case 'drop':
      return draft.dropTables(step.schema, step.tables)
    case 'rename-table':
      return draft.renameTable(step.schema, step.from, step.to)
    case 'rename-column':
      return draft.renameColumn(step.schema, step.table, step.from, step.to)
    case 'reshape':
      return draft.reshapeTable(step.schema, step.before, step.after)
    case 'add-column':
      return fillColumn(draft, step)
    case 'convert':
      return convertColumn(draft, step)
    case 'no-nulls':
      return refuseNulls(draft, step.table, step.column, step.span)
    case 'no-duplicates':
      return refuseDuplicates(draft, step.table, step.columns, step.span)
    case 'check-holds':
      return refuseCheckOffenders(draft, step.table, step.check, step.span)
    case 'no-orphans':
      return refuseOrphans(draft, step.relationship, step.span)
    case 'can-run':
      return void compileQuery(step.query, step.within)
    case 'default-fits': {
      const { table, column, value, otherwise } = step
      const given = evaluator(draft.db, value, column.type)()
      return void reworded(
        () => cellFor(table, column, given, value),
        (problem) => otherwise ?? problem,
      )
    }
  }
}

function fillColumn(
  draft: Draft,
  { schema, before, after, column, span }: SchemaStep & { kind: 'add-column' },
): string[] {
  const rows = draft.rowCount(before.name)
  const generate = freshFiller(after.name, column)
  if (column.notNull && !generate && column.default === undefined && rows > 0)
    refuse(alterProblems.notNullNeedsDefault(after.name, column.name, rows), span)
  if (column.unique && column.default !== undefined && rows > 1)
    refuse(alterProblems.uniqueWithDefault(after.name, column.name, rows), span)
  const next = generate ? (): Value => generate(null) : defaultOf(draft.db, after, column)
  function* cells(): Generator<[bigint, Value]> {
    for (const { id } of allRows(draft.db, before, [])) yield [id, next()]
  }
  const isFilled = generate || column.default !== undefined
  draft.rebuildTable(schema, before, after, isFilled ? { column: column.name, cells: cells() } : undefined)
  return generate && rows > 0 ? [conversionText.rowsFilled(rows, column.type)] : []
}

function convertColumn(draft: Draft, step: SchemaStep & { kind: 'convert' }): readonly string[] {
  const { schema, before, after, change, convert, action } = step
  const tried = action.conversion === 'raw' ? undefined : dryRun(draft, before, after, change, convert, action)
  const notes = tried?.notes ?? copyUnconverted(draft, schema, before, after, change)
  if (tried?.fill) draft.rebuildTable(schema, before, after, tried.fill)
  else if (tried) draft.reshapeTable(schema, before, after)
  for (const check of checksOf(after).filter(({ expr }) => columnsMentioned(after, expr).includes(change.column))) {
    reworded(
      () => refuseCheckOffenders(draft, after, check),
      ({ detail }) =>
        conversionProblems.checkFails(change, check.name, check.expr, removal.constraint(after.name, check), detail),
    )
  }
  return notes
}
