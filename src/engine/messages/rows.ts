import { limits } from '../model/limits'
import { writeName } from '../model/names'
import type { Grid, Problem, Warning } from '../model/outcome'
import { type Column, declaredType, type Relationship, type RelationshipEnd } from '../model/schema'
import type { ColumnType } from '../model/values/types'
import { counted, listed, writeAction, writeColumn, writeEnd, writeNames } from './phrases'
import { typeWords } from './types'

export const rowText = {
  inserted: (table: string, count: number): string => `[ok] Inserted ${counted(count, 'row')} into ${table}.`,
  updated: (table: string, count: number): string => `[ok] Updated ${counted(count, 'row')} in ${table}.`,
  deleted: (table: string, count: number): string => `[ok] Deleted ${counted(count, 'row')} from ${table}.`,
  conflicts: (action: 'nothing' | 'replace' | 'update', count: number): string =>
    ({
      nothing: `Skipped ${counted(count, 'row')} whose key was already there.`,
      replace: `Replaced ${counted(count, 'row')} that had the same key.`,
      update: `Updated ${counted(count, 'row')} whose key was already there.`,
    })[action],
  cascaded: (relationship: Relationship, event: 'delete' | 'update', count: number): string => {
    const action = event === 'delete' ? relationship.onDelete : relationship.onUpdate
    const verb = event === 'delete' && action === 'cascade' ? 'deleted from' : 'updated in'
    const reason = `${relationship.name}, on ${event} ${writeAction(action)}`
    return `Also ${counted(count, 'row')} ${verb} ${relationship.child.table} (${reason}).`
  },
}

const were = (count: number): string => `${counted(count, 'value')} ${count === 1 ? 'was' : 'were'}`
const widening = (table: string, { name }: Column, type: string): string =>
  `\`change column ${writeName(table)}: ${writeName(name)} (${type})\``

export const fitNotes = {
  rounded: (table: string, column: Column, count: number): string =>
    `${were(count)} rounded to fit ${writeColumn(table, column.name)}, which is ${declaredType(column)}.`,
}

export const fitWarnings = {
  tooLong: (table: string, column: Column, count: number): Warning => ({
    code: 'text_too_long',
    message: `${were(count)} longer than ${writeColumn(table, column.name)} allows as ${declaredType(column)}. Nothing was cut, but PostgreSQL would refuse it. Shorten the text, or lift the limit: ${widening(table, column, 'text')}.`,
  }),
  tooWide: (table: string, column: Column, count: number): Warning => ({
    code: 'number_too_wide',
    message: `${were(count)} too large for ${writeColumn(table, column.name)} as ${declaredType(column)}. Nothing was cut, but PostgreSQL would refuse it. Correct the number, or lift the limit: ${widening(table, column, 'decimal')}.`,
  }),
  inexact: (table: string, column: Column, count: number): Warning => ({
    code: 'values_changed',
    message: `${were(count)} changed in ${writeColumn(table, column.name)}: a real holds whole numbers exactly only up to 9007199254740992. \`undo\` brings them back.`,
  }),
}

const replacing = (table: string, action: string): string => `:alter table ${writeName(table)} ${action}`

export const rowWarnings = {
  unchecked: (table: string, name: string, condition: string): Warning => ({
    code: `unchecked_rows`,
    message: `The rows of ${table} are loaded whole, though the check ${name} (${condition}) can't vouch for all of them. Correct the rows, or replace the check: \`${replacing(table, `drop constraint ${writeName(name)}`)}\`.`,
  }),
}

export const rowProblems = {
  brokenCheck: (table: string, name: string, condition: string, cause: Problem): Problem => {
    const command = replacing(table, `drop constraint ${writeName(name)}`)
    return {
      code: 'broken_check',
      message: `The check ${name} of ${table}, ${condition}, can't be tested. ${cause.message}`,
      hint: `${cause.hint ?? ''} Remove it with \`${command}\`, then add a mended one with ADD CHECK (…).`.trim(),
      suggestions: [command],
    }
  },
  brokenDefault: (table: string, column: string, text: string, cause: Problem): Problem => ({
    code: 'broken_default',
    message: `The default of ${writeColumn(table, column)}, ${text}, can't be worked out. ${cause.message}`,
    hint: `${cause.hint ?? ''} Give the column a value, or replace the default: \`${replacing(table, `alter column ${writeName(column)} set default …`)}\`.`.trim(),
  }),
  wrongType: (table: string, column: string, type: ColumnType, value: string): Problem => ({
    code: 'type_mismatch',
    message: `${writeColumn(table, column)} has the type ${type}, so it can't hold ${value}.`,
    hint: typeWords[type].advice,
  }),
  missingKey: (table: string, column: string, type: ColumnType): Problem => {
    const command = `change column ${writeName(table)}: ${writeName(column)} (serial)`
    return {
      code: 'not_null_violation',
      message: `${writeColumn(table, column)} is part of the primary key, so it can't be NULL.`,
      hint: `Give every row a value for ${column}.${type === 'int' ? ` Only a serial column fills itself: \`${command}\`.` : ''}`,
    }
  },
  nullValue: (table: string, column: string): Problem => ({
    code: 'not_null_violation',
    message: `${writeColumn(table, column)} is NOT NULL, so it can't be NULL.`,
    hint: `Give every row a value for ${column}. Without a default, a column that is left out is NULL.`,
  }),
  duplicate: (key: RelationshipEnd, isPrimary: boolean, name: string, value: string): Problem => ({
    code: 'unique_violation',
    message: `${writeEnd(key)} must be unique, and another row already has ${value}.`,
    hint: `${isPrimary ? 'The primary key' : 'The unique rule'} ${name} allows each value once. Use another value, or change the existing row with update.`,
  }),
  checkFailed: (table: string, name: string, condition: string, values: readonly string[]): Problem => ({
    code: 'check_violation',
    message: `A row of ${table}${values.length > 0 ? ` with ${listed(values)}` : ''} breaks the check ${name}: ${condition}.`,
    hint: `Use values for which ${condition} holds, or remove the rule: \`:alter table ${writeName(table)} drop constraint ${writeName(name)}\`.`,
  }),
  missingParent: ({ name, parent, child }: Relationship, value: string): Problem => ({
    code: 'foreign_key_violation',
    message: `${writeEnd(child)} can't be ${value}: no row of ${parent.table} has ${writeNames(parent.columns)} ${value}.`,
    hint: `The relationship ${name} makes it a foreign key, so the parent row must exist. Insert that row into ${parent.table} first, or pick one that is there.`,
    suggestions: [`show data ${writeName(parent.table)}`],
  }),
  blockingChildren: (
    { name, parent, child }: Relationship,
    event: 'delete' | 'update',
    value: string,
    count: number,
    detail: Grid,
  ): Problem => ({
    code: 'foreign_key_violation',
    message: `Can't ${event === 'delete' ? 'delete' : 'change'} the row where ${writeEnd(parent)} is ${value}: ${counted(count, 'row')} of ${child.table} still ${count === 1 ? 'refers' : 'refer'} to it through ${writeEnd(child)}.`,
    detail,
    hint: `The foreign key ${name} protects those rows. Delete or change them first, or recreate the relationship with \`on ${event} cascade\`.`,
  }),
  valueCount: (table: string, given: number, columns: readonly string[], skipped: readonly string[]): Problem => ({
    code: 'value_count',
    message: `This insert into ${table} needs ${counted(columns.length, 'value')} in each row, but has ${given}.`,
    hint: `Give values for (${writeNames(columns)}), or list the columns you mean after the table's name.${skipped.length > 0 ? ` ${listed(skipped)} ${skipped.length === 1 ? 'fills itself' : 'fill themselves'}.` : ''}`,
  }),
  repeatedColumn: (column: string): Problem => ({
    code: 'duplicate_column',
    message: `The column ${column} is given twice.`,
    hint: 'Name each column once.',
  }),
  noSuchKey: (table: string, wanted: string): Problem => ({
    code: 'no_such_key',
    message: `${table} has no primary key or unique rule that matches ${wanted}, so nothing can conflict on it.`,
    hint: `ON CONFLICT names the columns of a key. \`show table ${writeName(table)}\` lists the keys.`,
  }),
  ambiguousUpdate: (table: string): Problem => ({
    code: 'ambiguous_update',
    message: `A row of ${table} matches several rows of FROM, which would give it different values.`,
    hint: 'Add a condition, so that each row has one match.',
  }),
  serialExhausted: (table: string, column: string): Problem => ({
    code: 'serial_exhausted',
    message: `${writeColumn(table, column)} already holds the largest int, so it has no next value.`,
    hint: `Give ${column} a value yourself, or make the largest one smaller.`,
  }),
  shortidExhausted: (table: string, column: string): Problem => ({
    code: 'shortid_exhausted',
    message: `No unused shortid was found for ${writeColumn(table, column)} after five retries.`,
    hint: 'Nothing was changed. Run the command again.',
  }),
  tooManyRows: (): Problem => ({
    code: 'too_many_rows',
    message: `That is more than one command can write: the limit is ${counted(limits.writtenRows, 'row')}, and fewer when they are wide.`,
    hint: 'Do it in parts, with a WHERE or a LIMIT. If the size surprises you, look for a missing join condition.',
  }),
  cascadeTooLong: ({ name, child }: Relationship): Problem => {
    const command = `add index on ${writeName(child.table)} (${writeNames(child.columns)})`
    return {
      code: 'cascade_too_long',
      message: `The cascade through ${name} goes on for too long.`,
      hint: `Look for rows that refer to each other in a circle. For a long chain, an index helps: \`${command}\`.`,
      suggestions: [command],
    }
  },
}
