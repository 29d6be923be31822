import fc from 'fast-check'
import { type Problem, Refusal } from '../../src/engine/model/outcome'
import type { Table } from '../../src/engine/model/schema'
import type { ColumnType } from '../../src/engine/model/values/types'

const awkwardPieces = [
  ...' ,"\'\r\n\t\0\ufeff\u0085\u2028\u007f\u00a0#:-[]{}&*!|>%@`?\\/.~=é日😀a0',
  ...['\r\n', '""', ': ', ' #', '---', 'no', 'null', 'NULL', 'true', '1e3', '007', '__proto__', 'con', '%41'],
]

export const awkwardText = fc.oneof(
  { weight: 4, arbitrary: fc.string({ unit: fc.constantFrom(...awkwardPieces), maxLength: 5 }) },
  { weight: 1, arbitrary: fc.string({ unit: 'binary' }) },
)
export const awkwardName = awkwardText.filter((text) => text !== '')

export function tableOf(...columns: [string, ColumnType][]): Table {
  return {
    name: 't',
    columns: columns.map(([name, type]) => ({ name, type, notNull: false, unique: false })),
    primaryKey: [],
    uniqueConstraints: [],
    checkConstraints: [],
  }
}

export function refusalOf(action: () => unknown): Problem {
  try {
    action()
  } catch (error) {
    if (error instanceof Refusal) return error.problem
    throw error
  }
  throw new Error('Nothing was refused')
}
