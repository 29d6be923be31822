import { warnings } from '../../messages/warnings'
import type { Warning } from '../../model/outcome'
import type { Expression } from '../syntax/expression'
import type { Analysis } from './analysis'
import { placedAt } from './finding'

/** `first + ' ' + last` joins text in some databases. Here it adds, and text that is no number counts as 0. */
export function addedText(expression: Expression, { resolution }: Analysis): Warning[] {
  if (expression.kind !== 'binary' || expression.operator !== '+') return []
  const operands = [expression.left, expression.right]
  const isWords = operands.some((operand) => operand.kind === 'string' && !/\d/.test(operand.value))
  const areTextColumns = operands.every(
    (operand) => operand.kind === 'column' && resolution.typings.get(operand)?.type === 'text',
  )
  return isWords || areTextColumns ? [placedAt(expression, warnings.addedText())] : []
}
