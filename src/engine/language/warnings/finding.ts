import type { Span, Warning } from '../../model/outcome'
import { mentionValue } from '../../model/values/literal'
import { writeName } from '../../model/write-name'
import type { Field } from '../resolve/resolution'
import type { Expression } from '../syntax/expression'
import { isLiteral, literalValue } from '../syntax/literal'

export function placedAt({ start, end }: Span, warning: Warning): Warning {
  return { ...warning, span: { start, end } }
}

/** A short expression as it could be typed, and `fallback` for a longer one. */
export function mention(expression: Expression, fallback = '…'): string {
  if (expression.kind === 'number') return expression.text.slice(0, 80)
  if (isLiteral(expression)) {
    const { value, type } = literalValue(expression)
    return mentionValue(value, type)
  }
  if (expression.kind === 'column') {
    const { table, name } = expression
    return table ? `${writeName(table.text)}.${writeName(name.text)}` : writeName(name.text)
  }
  if (expression.kind !== 'call' || expression.over || expression.distinct || expression.filter) return fallback
  return `${expression.name.text}(${expression.star ? '*' : expression.args.map((arg) => mention(arg)).join(', ')})`
}

export function mentionField(field: Field, qualified: boolean): string {
  const owner = qualified && field.kind === 'source' ? field.source.name : undefined
  return `${owner === undefined ? '' : `${writeName(owner)}.`}${writeName(field.column.name)}`
}
