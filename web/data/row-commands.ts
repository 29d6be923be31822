import { writeNames } from '../../src/engine/messages/phrases'
import { writeName } from '../../src/engine/model/names'
import type { Column, Table } from '../../src/engine/model/schema'
import { cellLiteral } from './cell-literal'

export type Row = readonly (string | null)[]

/** Finds a row by its primary key or, in a table without one, by all of its values. */
export function rowCondition({ columns, primaryKey }: Table, row: Row): string {
  const tests = columns.flatMap(({ name, type }, at) => {
    const cell = row[at] ?? null
    if (primaryKey.length > 0 && !primaryKey.includes(name)) return []
    return `${writeName(name)} ${cell === null ? 'IS' : '='} ${cellLiteral(cell, type)}`
  })
  return tests.join(' AND ')
}

export function updateCommand(table: Table, condition: string, { name, type }: Column, text: string | null): string {
  return `UPDATE ${writeName(table.name)} SET ${writeName(name)} = ${cellLiteral(text, type)} WHERE ${condition};`
}

export function deleteCommand(table: Table, condition: string): string {
  return `DELETE FROM ${writeName(table.name)} WHERE ${condition};`
}

export function countCommand(table: Table, condition: string): string {
  return `SELECT count(*) FROM ${writeName(table.name)} WHERE ${condition};`
}

/** A column with no text is left to its default. */
export function insertCommand({ name, columns }: Table, texts: ReadonlyMap<string, string>): string {
  const given = columns.filter((column) => texts.get(column.name))
  if (given.length === 0) return `INSERT INTO ${writeName(name)} DEFAULT VALUES;`
  const values = given.map((column) => cellLiteral(texts.get(column.name) ?? null, column.type))
  return `INSERT INTO ${writeName(name)} (${writeNames(given.map((column) => column.name))}) VALUES (${values.join(', ')});`
}
