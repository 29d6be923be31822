import { parseExpression } from '../../../../language/parse'
import type { Resolution } from '../../../../language/resolve/resolution'
import { resolveQuery } from '../../../../language/resolve/resolve-query'
import { columnsMentioned } from '../../../../language/schema/checks'
import { itemOf, nameOf, selectFrom } from '../../../../language/table-query'
import { resolutionOf, viewColumns } from '../../../../language/views/dependencies'
import { scriptNotes, untranslatable } from '../../../../messages/export-sql'
import { relationshipsFrom } from '../../../../model/schema/constraints'
import type { View } from '../../../../model/schema/model'
import { valueTypeOf } from '../../../../model/values/column-type'
import type { ColumnPlan } from '../column-plan'
import { cellLiteral, comments } from '../literals'
import { Namespace, quoted } from '../namespace'
import { columnPlansOf, type ScriptPlan, type TablePlan } from '../script-plan'
import { literalDefault } from '../survey'
import { convert } from './conversions'
import { condition, translate } from './expressions'
import { namedQuery } from './queries'
import type { Scope } from './scope'
import { tableRelation } from './sources'
import { giveUp, Untranslatable } from './term'

const clockReading = /\bCURRENT_(DATE|TIMESTAMP)\b|'now'|\b(date|time|julianday|unixepoch|strftime)\(('%[^']*')?\)/i

function scopeOf(resolution: Resolution, plan: ScriptPlan, inTable: boolean): Scope {
  const { dialect } = plan
  const aliases = new Namespace(dialect)
  return { plan, dialect, resolution, inTable, aliases, notes: [], ctes: new Map(), sources: new Map(), groupings: [] }
}

/** Adds the translation's own notes to `notes`, or else the one that says why there is no translation. */
function attempt(
  scope: Scope,
  notes: string[],
  print: () => string,
  excuse: (feature: string) => string,
): string | undefined {
  try {
    const sql = print()
    notes.push(...scope.notes)
    return sql
  } catch (error) {
    if (!(error instanceof Untranslatable)) throw error
    notes.push(excuse(error.message))
    return undefined
  }
}

export function createView(view: View, plan: ScriptPlan): string {
  const { schema } = plan.workspace
  const { name, notes: renaming } = plan.viewNames.get(view) ?? { name: view.name, notes: [] }
  const scope = scopeOf(resolutionOf(schema, view), plan, false)
  const notes = [...renaming]
  const print = (): string => {
    const { sql, columns } = namedQuery(scope.resolution.query, viewColumns(schema, view), scope, scope.notes)
    plan.views.set(view, { name, columns })
    return `CREATE VIEW ${quoted(name, plan.dialect)} AS\n${sql};\n`
  }
  const statement = attempt(scope, notes, print, (feature) => scriptNotes.leftOut('view', view.name, feature, view.sql))
  return comments(notes) + (statement ?? '')
}

/** MySQL takes no check on a column that it changes by itself. */
function readsChangingColumn(text: string, target: TablePlan, { workspace }: ScriptPlan): boolean {
  const following = relationshipsFrom(workspace.schema, target.table.name)
    .filter(({ onDelete, onUpdate }) => onDelete === 'set_null' || onUpdate === 'set_null' || onUpdate === 'cascade')
    .flatMap(({ child }) => child.columns)
  const read = columnPlansOf(target, columnsMentioned(target.table, text))
  return read.some(({ counts, column }) => counts || following.includes(column.name))
}

export function checkClause(
  text: string,
  name: string,
  target: TablePlan,
  plan: ScriptPlan,
  notes: string[],
): string | undefined {
  const node = parseExpression(text)
  const query = selectFrom({ table: nameOf(target.table.name) }, [itemOf(node)])
  const resolution = resolveQuery(query, plan.workspace.schema)
  const sources = new Map([...resolution.sources.values()].map((source) => [source, tableRelation(target)]))
  const scope = { ...scopeOf(resolution, plan, true), sources }
  const print = (): string => {
    if (plan.dialect === 'mysql' && readsChangingColumn(text, target, plan)) giveUp(untranslatable.changingColumn)
    const { sql } = condition(node, scope)
    // Rows that once passed such a check may fail it by the time they are loaded.
    if (clockReading.test(sql)) giveUp(untranslatable.clock)
    return `CHECK (${sql})`
  }
  return attempt(scope, notes, print, (feature) => scriptNotes.leftOut('check', name, feature, text))
}

export function defaultClause(
  planned: ColumnPlan,
  { table }: TablePlan,
  plan: ScriptPlan,
  notes: string[],
): string | undefined {
  const { workspace, dialect } = plan
  const { name, type, default: text } = planned.column
  if (text === undefined) return undefined
  const value = literalDefault(workspace, table, planned.column)
  if (value !== undefined) {
    const literal = cellLiteral(value, planned, dialect)
    const isExpression = planned.type.startsWith('LONG') || /^\w+\(/.test(literal)
    return `DEFAULT ${isExpression ? `(${literal})` : literal}`
  }
  const node = parseExpression(text)
  const scope = scopeOf(resolveQuery(selectFrom(undefined, [itemOf(node)]), workspace.schema), plan, true)
  const print = (): string => `DEFAULT (${convert(translate(node, scope), valueTypeOf(type), scope).sql})`
  return attempt(scope, notes, print, (feature) => scriptNotes.leftOut('default of', name, feature, text))
}
