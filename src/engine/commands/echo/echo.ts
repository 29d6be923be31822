import { isSchemaCommand } from '../../language/schema/plan-command'
import type { Command, Insert, Statement } from '../../language/syntax/command'
import { limits } from '../../model/limits'
import type { Schema } from '../../model/schema/model'
import { findNamed } from '../../model/schema/names'
import type { Workspace } from '../../store/history/workspace'
import { conversionDetours } from './conversion-echo'
import { dataEcho, type Source } from './data-echo'
import { schemaEcho } from './schema-echo'

/**
 * The SQL that does the same as a simple command in advanced mode. Call this before the command runs, and what it
 * returns once the command has succeeded. Commands that are SQL already, or have no SQL, give nothing.
 */
export function prepareEcho(
  { command, mode, grammar }: Statement,
  input: string,
  workspace: Workspace,
): () => string | undefined {
  const before = workspace.schema
  const isSimple = grammar === 'simple' || (command.kind === 'insert' && skipsGeneratedColumns(command, before))
  if (mode !== 'advanced' || !isSimple) return () => undefined
  const detours = detoursOf(command, workspace)
  return () => {
    const statements = statementsFor(command, before, workspace.schema, ({ start, end }) => input.slice(start, end))
    const sql = [...detours.before, ...statements, ...detours.after].map((statement) => `${statement};`).join('\n')
    return sql === '' || sql.length > limits.inputBytes ? undefined : sql
  }
}

function statementsFor(command: Command, before: Schema, after: Schema, source: Source): string[] {
  switch (command.kind) {
    case 'run-query':
    case 'insert':
    case 'update':
    case 'delete':
      return [dataEcho(command, before, source)]
    case 'explain':
      return [`EXPLAIN ${dataEcho(command.subject, before, source)}`]
    case 'seed':
      return []
    default:
      return isSchemaCommand(command) && before !== after ? schemaEcho(command, before, after) : []
  }
}

/** Both grammars read such an insert, but only simple mode's rule gives it a meaning. */
function skipsGeneratedColumns(
  { table, columns, source, ctes, alias, onConflict, returning }: Insert,
  schema: Schema,
): boolean {
  if (columns || alias || onConflict || returning || ctes.length > 0 || source.kind !== 'values') return false
  return source.rows[0]?.items.length !== findNamed(schema.tables, table.text)?.columns.length
}

function detoursOf(command: Command, { db, schema }: Workspace): { before: string[]; after: string[] } {
  const none = { before: [], after: [] }
  const [action] = command.kind === 'alter-table' ? command.actions : []
  if (command.kind !== 'alter-table' || action?.kind !== 'change-type') return none
  const table = findNamed(schema.tables, command.table.text)
  const column = table && findNamed(table.columns, action.column.text)
  return table && column ? conversionDetours(db, table, column, action) : none
}
