import type { Expression, Literal } from '../language/syntax/expression'
import type { ColumnType } from './column-type'
import { displayValue } from './display'
import { fromHex } from './hex'
import { fitsInt, fullReal, integerPattern, plainDecimal } from './numbers'
import type { TypedValue, Value } from './value'

export function isLiteral(expression: Expression): expression is Literal {
  const { kind } = expression
  return kind === 'number' || kind === 'string' || kind === 'null' || kind === 'boolean' || kind === 'blob'
}

/** A literal's value on its way into a column. A number passes through a double only when the column is `real`. */
export function literalValue(literal: Literal, target?: ColumnType): TypedValue {
  switch (literal.kind) {
    case 'null':
      return { value: null }
    case 'boolean':
      return { value: literal.value ? 1n : 0n, type: 'bool' }
    case 'string':
      return { value: literal.value, type: 'text' }
    case 'blob':
      return { value: fromHex(literal.hex), type: 'blob' }
    case 'number':
      return numberValue(literal.text, target)
  }
}

function numberValue(text: string, target?: ColumnType): TypedValue {
  if (target === 'text' || target === 'shortid') return { value: text, type: 'text' }
  if (target !== 'decimal' && integerPattern.test(text)) {
    const value = BigInt(text)
    if (fitsInt(value)) return { value, type: 'int' }
  }
  const exact = target && target !== 'real' ? plainDecimal(text) : undefined
  return exact === undefined ? { value: Number(text), type: 'real' } : { value: exact, type: 'decimal' }
}

/** The literal that reads back as this value. */
export function writeLiteral(value: Value, type?: ColumnType): string {
  if (typeof value === 'string' && type !== 'decimal') return `'${value.replaceAll("'", "''")}'`
  if (typeof value === 'number' && type !== 'decimal' && Number.isFinite(value)) return fullReal(value)
  return displayValue(value, type) ?? 'NULL'
}

/** A value for use inside a sentence: its literal, cut short when long. */
export function mentionValue(value: Value, type?: ColumnType): string {
  const literal = writeLiteral(value instanceof Uint8Array ? value.subarray(0, 41) : value, type)
  return literal.length > 80 ? `${literal.slice(0, 76).replace(/[\ud800-\udbff]$/, '')}…` : literal
}
