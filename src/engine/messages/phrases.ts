import { writeName } from '../model/names'
import type { ReferentialAction, RelationshipEnd } from '../model/schema'

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  // The first use of a locale takes a browser tens of milliseconds, which a small number can do without.
  return `${count < 1000 ? count : count.toLocaleString('en-US')} ${count === 1 ? noun : plural}`
}

/** `a`, `a and b`, `a, b and c`. A long list is cut short. */
export function listed(items: readonly string[]): string {
  const shown = items.length > 12 ? [...items.slice(0, 10), `${items.length - 10} more`] : items
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`
}

export function writeNames(names: readonly string[]): string {
  return names.map(writeName).join(', ')
}

/** `T.a` or `T.(a, b)`, as a simple command takes it. */
export function writeEnd({ table, columns }: RelationshipEnd): string {
  return `${writeName(table)}.${columns.length === 1 ? writeNames(columns) : `(${writeNames(columns)})`}`
}

export function writeColumn(table: string, column: string): string {
  return writeEnd({ table, columns: [column] })
}

export function writeAction(action: ReferentialAction): string {
  return action.replace('_', ' ')
}

export function megabytes(bytes: number): string {
  return `${Math.round(bytes / 2 ** 20)} MB`
}
