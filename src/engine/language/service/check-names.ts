import { editorProblems } from '../../messages/warnings'
import { nearestName } from '../../model/nearest-name'
import { refuse } from '../../model/refusal'
import { constraintNamesOf } from '../../model/schema/constraints'
import type { Schema, Table } from '../../model/schema/model'
import { findNamed, sameName } from '../../model/schema/names'
import { namesOf, refuseUnknownTable, requireColumn, requireTable } from '../resolve/lookup'
import { resolveQuery } from '../resolve/resolve-query'
import type { Command } from '../syntax/command'
import type { Name } from '../syntax/expression'
import type { AlterAction, ColumnsOf, StoredExpression, TableConstraint } from '../syntax/schema-command'
import { itemOf, nameOf, selectFrom } from '../table-query'
import { altered, certainty, createdTable, type Forecast } from './forecast'

/** Refuses the first name outside a command's queries that means nothing. */
export function checkNames(command: Command, forecast: Forecast): void {
  const { schema } = forecast
  const requireKnown = (what: string, name: Name, known: readonly string[]): void => {
    if (forecast.certainty < certainty.all || known.some((other) => sameName(other, name.text))) return
    refuse(editorProblems.noSuch(what, name.text, nearestName(name.text, known), known), name)
  }
  const requireColumns = ({ table, columns }: ColumnsOf): void => checkColumns(requireTable(schema, table), columns)
  switch (command.kind) {
    case 'explain':
      checkNames(command.subject, forecast)
      break
    case 'seed':
    case 'delete':
      requireTable(schema, command.table)
      break
    case 'update':
      requireColumns({ table: command.table, columns: command.assignments.map(({ column }) => column) })
      break
    case 'insert': {
      const { table, columns = [], onConflict } = command
      const assigned = onConflict?.action === 'update' ? onConflict.assignments.map(({ column }) => column) : []
      requireColumns({ table, columns: [...columns, ...(onConflict?.target ?? []), ...assigned] })
      break
    }
    case 'create-index':
      requireColumns(command)
      break
    case 'create-junction':
      for (const name of [command.from, command.to]) requireTable(schema, name)
      break
    case 'create-table': {
      const table = createdTable(command, schema)
      for (const { check } of command.columns) checkCondition(check, table, schema)
      for (const constraint of command.constraints) checkConstraint(constraint, table, schema)
      break
    }
    case 'alter-table': {
      if (command.ifExists && !findNamed(schema.tables, command.table.text)) break
      let table = requireTable(schema, command.table)
      const [first] = command.actions
      if (first?.kind === 'drop-constraint' && !first.ifExists) {
        requireKnown('constraint', first.name, [...constraintNamesOf(schema, table), ...namesOf(schema.indexes)])
      }
      for (const action of command.actions) {
        checkAction(action, table, schema)
        table = altered(table, action)
      }
      break
    }
    case 'add-relationship': {
      const { child, foreignKey, createColumns } = command
      requireColumns({ table: foreignKey.parent, columns: foreignKey.parentColumns ?? [] })
      requireColumns({ table: child, columns: createColumns ? [] : foreignKey.columns })
      break
    }
    case 'drop-relationship':
      if ('text' in command.target) requireKnown('relationship', command.target, namesOf(schema.relationships))
      else [command.target.parent, command.target.child].forEach(requireColumns)
      break
    case 'drop-index':
      if (command.ifExists) break
      if ('text' in command.target) requireKnown('index', command.target, namesOf(schema.indexes))
      else requireColumns(command.target)
      break
    case 'drop-table':
    case 'drop-view':
      for (const name of command.ifExists ? [] : command.names) requireTableOrView(name, schema)
      break
    case 'show-one':
      if (command.what === 'table') requireTableOrView(command.name, schema)
      else
        requireKnown(
          command.what,
          command.name,
          namesOf(command.what === 'index' ? schema.indexes : schema.relationships),
        )
  }
}

function requireTableOrView(name: Name, { tables, views }: Schema): void {
  const all = [...tables, ...views]
  if (!findNamed(all, name.text)) refuseUnknownTable(name, namesOf(all))
}

function checkColumns(table: Table, columns: readonly Name[]): void {
  for (const column of columns) requireColumn(table, column)
}

function checkAction(action: AlterAction, table: Table, schema: Schema): void {
  if (action.kind === 'add-column') {
    const widened = altered(table, action)
    checkCondition(action.column.check, widened, schema)
    for (const constraint of action.constraints) checkConstraint(constraint, widened, schema)
  } else if (action.kind === 'add-constraint') checkConstraint(action.constraint, table, schema)
  else if ('column' in action && !('ifExists' in action && action.ifExists)) requireColumn(table, action.column)
  if (action.kind === 'add-column-constraint' && action.constraint.kind === 'check') {
    checkCondition(action.constraint.value, table, schema)
  }
}

function checkConstraint(constraint: TableConstraint, table: Table, schema: Schema): void {
  if (constraint.kind === 'check') checkCondition(constraint.condition, table, schema)
  else checkColumns(table, constraint.columns)
  if (constraint.kind !== 'foreign-key') return
  const parent = sameName(constraint.parent.text, table.name) ? table : requireTable(schema, constraint.parent)
  checkColumns(parent, constraint.parentColumns ?? [])
}

function checkCondition(condition: StoredExpression | undefined, table: Table, schema: Schema): void {
  if (!condition) return
  const query = selectFrom({ table: nameOf(table.name) }, [itemOf(condition.expression)])
  resolveQuery(query, { ...schema, tables: [table] })
}
