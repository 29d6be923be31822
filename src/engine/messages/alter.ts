import { writeName } from '../model/names'
import type { Problem } from '../model/outcome'
import type { Constraint, Index } from '../model/schema'
import type { ColumnType } from '../model/values/types'
import { counted, listed, writeColumn } from './phrases'
import { blockedBy, removal } from './schema'

export const alterText = {
  renumbered: (table: string, column: string, first: number): string =>
    `[ok] ${writeColumn(table, column)} now counts from ${first}, or on from its largest value if that is higher.`,
  addedColumn: (table: string, column: string): string => `[ok] Added column ${column} to ${table}.`,
  droppedColumn: (table: string, column: string): string => `[ok] Dropped column ${column} from ${table}.`,
  renamedColumn: (table: string, from: string, to: string): string =>
    `[ok] Renamed column ${from} to ${to} in ${table}.`,
  renamedTable: (from: string, to: string): string => `[ok] Renamed table ${from} to ${to}.`,
  redefined: (table: string, column: string): string => `[ok] Redefined ${writeColumn(table, column)}.`,
  addedRule: (rule: string, target: string): string => `[ok] Added ${rule} to ${target}.`,
  droppedRule: (rule: string, target: string): string => `[ok] Dropped ${rule} from ${target}.`,
  hasRule: (rule: string, target: string): string => `[ok] ${target} already has ${rule}, so nothing changed.`,
  altered: (table: string, count: number): string => `[ok] Made ${counted(count, 'change')} to ${table}.`,
  viewRewritten: (view: string): string => `The view ${view} was updated to match.`,
}

export const alterProblems = {
  nothingToRenumber: (table: string): Problem => ({
    code: 'not_a_serial',
    message: 'Only a serial column has a numbering.',
    hint: `Make one with \`change column ${writeName(table)}: … (serial)\`.`,
  }),
  keyInNewColumn: (table: string, column: string): Problem => ({
    code: 'primary_key_in_add_column',
    message: "A column can't be made the primary key while it is being added.",
    hint: `Add it without PRIMARY KEY and fill it. If ${table} has no key, then run \`:alter table ${writeName(table)} add primary key (${writeName(column)})\`.`,
  }),
  notNullNeedsDefault: (table: string, column: string, rows: number): Problem => ({
    code: 'not_null_violation',
    message: `${writeColumn(table, column)} can't be added as NOT NULL: the ${counted(rows, 'row')} in ${table} would have no value for it.`,
    hint: `Give it a default. Or add it without NOT NULL, fill it, and run \`add constraint not null to ${writeColumn(table, column)}\`.`,
  }),
  uniqueWithDefault: (table: string, column: string, rows: number): Problem => ({
    code: 'unique_violation',
    message: `${writeColumn(table, column)} can't be added as UNIQUE with a default: all ${counted(rows, 'row')} would get the same value.`,
    hint: 'Leave out the default, or use serial or shortid, which give each row a value of its own.',
  }),
  columnInRule: (verb: 'drop' | 'rename', table: string, column: string, rules: readonly Constraint[]): Problem => {
    const kinds = { 'primary-key': 'primary key', unique: 'unique constraint', check: 'check' }
    const users = rules.map(
      (rule) => `the ${kinds[rule.kind]} ${rule.name}${rule.kind === 'check' ? ` (${rule.expr})` : ''}`,
    )
    const commands = rules.map((rule) => removal.constraint(table, rule))
    return blockedBy(
      'column_in_constraint',
      `Can't ${verb} column ${writeColumn(table, column)}: it is part of ${listed(users)}.`,
      commands,
    )
  },
  columnIndexed: (table: string, column: string, indexes: readonly Index[]): Problem => {
    const cascade = `drop column ${writeName(table)}: ${writeName(column)} --cascade`
    const message = `Can't drop column ${writeColumn(table, column)}: it is part of the index ${listed(indexes.map(({ name }) => name))}.`
    const problem = blockedBy('column_in_index', message, indexes.map(removal.index))
    return {
      ...problem,
      hint: `${problem.hint} Or drop them together: \`${cascade}\`.`,
      suggestions: [...(problem.suggestions ?? []), cascade],
    }
  },
  sameName: (what: string, name: string, differsInCase: boolean): Problem => ({
    code: 'same_name',
    message: differsInCase
      ? `The new name differs from ${name} only in case, so it is the same name.`
      : `The ${what} is already named ${name}.`,
    hint: differsInCase
      ? 'Names ignore case. To respell one, rename it to something else and then back.'
      : 'Pick a different name.',
  }),
  noSuchRule: (table: string, column: string, rule: string): Problem => ({
    code: 'no_such_constraint',
    message: `${writeColumn(table, column)} has no ${rule} to drop.`,
    hint: `\`show table ${writeName(table)}\` lists its constraints.`,
  }),
  hasCheck: (table: string, column: string, condition: string): Problem =>
    blockedBy(
      'duplicate_check',
      `${writeColumn(table, column)} already has a check: ${condition}.`,
      [removal.columnConstraint(table, column, 'check')],
      'Join the two conditions with `and`, after you run',
    ),
  keyKeepsRule: (table: string, column: string, rule: string): Problem => ({
    code: 'implied_constraint',
    message: `${writeColumn(table, column)} is in the primary key, which makes it ${rule}.`,
    hint: `\`show table ${writeName(table)}\` gives the key's name, for \`:alter table … drop constraint\`.`,
  }),
  typeKeepsRule: (table: string, column: string, type: ColumnType, rule: string): Problem =>
    blockedBy('implied_constraint', `${writeColumn(table, column)} is a ${type}, which is always ${rule}.`, [
      `change column ${writeName(table)}: ${writeName(column)} (${type === 'serial' ? 'int' : 'text'})`,
    ]),
}
