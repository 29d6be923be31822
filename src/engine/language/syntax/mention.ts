import { writeName } from '../../model/names'
import type { Problem, Span, Warning } from '../../model/outcome'
import { mentionValue } from '../../model/values/spelling'
import { isLiteral, literalValue } from './literal'
import type { Expression } from './tree'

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

export function placedAt<T extends Problem | Warning>({ start, end }: Span, message: T): T {
  return { ...message, span: { start, end } }
}
