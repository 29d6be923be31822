import { requireColumn, requireTable } from '../../language/resolve/lookup'
import type { AlterAction, SchemaCommand } from '../../language/syntax/command'
import { findNamed, writeName } from '../../model/names'
import { type Column, constraintsOf, declaredType, type Schema, type Table, tableNamed } from '../../model/schema'
import { fillsItself } from '../../model/values/types'
import {
  type DeclaredColumn,
  printColumnDeclaration,
  printForeignKey,
  printIndex,
  printTable,
  type TableStyle,
} from '../../sql/base/print-table'

const onlyIn = <T extends { readonly name: string }>(these: readonly T[], others: readonly T[]): T[] =>
  these.filter(({ name }) => !findNamed(others, name))

const asTyped: TableStyle = { quote: writeName }

/** A column that fills itself is unique without being told. */
const declared = (column: Column): DeclaredColumn => ({
  ...column,
  type: declaredType(column),
  unique: column.unique && !fillsItself(column.type),
})

const alterSql = (table: string, action: string): string => `ALTER TABLE ${writeName(table)} ${action}`

/** The SQL for a simple schema command. It is read off the change itself, so it has the names that were made up. */
export function schemaEcho(command: SchemaCommand, before: Schema, after: Schema): string[] {
  const newRelationships = onlyIn(after.relationships, before.relationships)
  const dropIndexes = onlyIn(before.indexes, after.indexes).map(({ name }) => `DROP INDEX ${writeName(name)}`)
  switch (command.kind) {
    case 'create-table':
    case 'create-junction':
      return onlyIn(after.tables, before.tables).map((table) =>
        printTable(
          { ...table, columns: table.columns.map(declared) },
          newRelationships.map((key) => ({ ...key, name: undefined })),
          asTyped,
        ),
      )
    case 'add-relationship':
      return newRelationships.flatMap((relationship) => {
        const { table } = relationship.child
        const name = command.foreignKey.name && relationship.name
        const actions = [
          ...addedColumns(tableNamed(before, table), tableNamed(after, table)),
          `ADD ${printForeignKey({ ...relationship, name }, asTyped)}`,
        ]
        return actions.map((action) => alterSql(table, action))
      })
    case 'drop-relationship':
      return onlyIn(before.relationships, after.relationships).map(({ name, child }) =>
        alterSql(child.table, `DROP CONSTRAINT ${writeName(name)}`),
      )
    case 'create-index':
      return onlyIn(after.indexes, before.indexes).map((index) => printIndex(index, asTyped))
    case 'drop-index':
      return dropIndexes
    case 'alter-table': {
      const table = requireTable(before, command.table)
      const actions = command.actions.flatMap((action) => actionEcho(action, table, tableNamed(after, table.name)))
      return [...dropIndexes, ...actions.map((action) => alterSql(table.name, action))]
    }
    default:
      return onlyIn(before.tables, after.tables).map(({ name }) => `DROP TABLE ${writeName(name)}`)
  }
}

function addedColumns(before: Table, after: Table): string[] {
  return onlyIn(after.columns, before.columns).map(
    (column) => `ADD COLUMN ${printColumnDeclaration(declared(column), after, asTyped)}`,
  )
}

function actionEcho(action: AlterAction, before: Table, after: Table): string[] {
  if (action.kind === 'add-column') return addedColumns(before, after)
  if (!('column' in action)) return []
  const column = writeName(requireColumn(before, action.column).name)
  const alter = (change: string): string[] => [`ALTER COLUMN ${column} ${change}`]
  switch (action.kind) {
    case 'drop-column':
      return [`DROP COLUMN ${column}`]
    case 'rename-column':
      return [`RENAME COLUMN ${column} TO ${writeName(action.to.text)}`]
    case 'change-type':
      return alter(`TYPE ${declaredType(requireColumn(after, action.column))}`)
    case 'add-column-constraint': {
      const { constraint } = action
      if (constraint.kind === 'default') return alter(`SET DEFAULT ${constraint.value.text}`)
      if (constraint.kind === 'not-null') return alter('SET NOT NULL')
      return onlyIn(constraintsOf(after), constraintsOf(before)).map((rule) =>
        rule.kind === 'check'
          ? `ADD CONSTRAINT ${writeName(rule.name)} CHECK (${rule.expr})`
          : `ADD UNIQUE (${column})`,
      )
    }
    case 'drop-column-constraint':
      if (action.constraint === 'default' || action.constraint === 'not-null') {
        return alter(action.constraint === 'default' ? 'DROP DEFAULT' : 'DROP NOT NULL')
      }
      return onlyIn(constraintsOf(before), constraintsOf(after)).map(({ name }) => `DROP CONSTRAINT ${writeName(name)}`)
    default:
      return []
  }
}
