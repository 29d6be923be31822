import { warnings } from '../../messages/warnings'
import type { Warning } from '../../model/outcome'
import { coerce } from '../../model/values/coerce'
import { storedDatetime } from '../../model/values/datetime'
import { numberPattern } from '../../model/values/numbers'
import { familyOf, isMoment, isNumeric, type ValueType } from '../../model/values/types'
import { isLiteral } from '../syntax/literal'
import type { Expression } from '../syntax/tree'
import { type Analysis, mention, placedAt } from './analysis'
import { isComparison } from './conditions'

type Side = readonly [Expression, ValueType | undefined]

export function unlikeTypes(expression: Expression, analysis: Analysis): Warning[] {
  const [subject, ...others] = sidesOf(expression, analysis)
  if (!subject) return []
  for (const other of others) {
    const warning = isLiteral(subject[0]) ? mismatch(other, subject) : mismatch(subject, other)
    if (warning) return [placedAt(expression, warning)]
  }
  return []
}

/** A value, then everything that the expression compares it with. */
function sidesOf(expression: Expression, { resolution }: Analysis): Side[] {
  const side = (operand: Expression): Side => [operand, resolution.typings.get(operand)?.type]
  if (isComparison(expression))
    return isComparison(expression.left) ? [] : [expression.left, expression.right].map(side)
  const compared: Expression = expression
  switch (compared.kind) {
    case 'between':
      return [compared.operand, compared.low, compared.high].map(side)
    case 'in-list':
      return [compared.operand, ...compared.items].map(side)
    case 'case':
      return compared.operand ? [compared.operand, ...compared.branches.map(({ when }) => when)].map(side) : []
    case 'in-query':
    case 'quantified':
      return [side(compared.operand), [compared, resolution.results.get(compared.query)?.[0]?.typing.type]]
    default:
      return []
  }
}

function mismatch([subject, type]: Side, [other, otherType]: Side): Warning | undefined {
  if (!type || !otherType || familyOf(type) === familyOf(otherType)) return undefined
  const name = mention(subject, 'one side')
  if (other.kind === 'string') {
    return spells(other.value, type)
      ? undefined
      : warnings.notOfType(mention(subject, 'The value'), type, mention(other))
  }
  const families = [familyOf(type), familyOf(otherType)]
  // Text often holds dates, and conditions count as 1 and 0.
  if (families.includes('moment') && families.includes('text')) return undefined
  if (families.includes('bool') && families.includes('number')) {
    if (other.kind !== 'number' || other.text === '0' || other.text === '1') return undefined
  }
  return warnings.unlikeTypes(name, type, mention(other, 'the other side'), otherType)
}

function spells(text: string, type: ValueType): boolean {
  if (isNumeric(type)) return numberPattern.test(text.trim())
  if (isMoment(type)) return storedDatetime(text) !== undefined
  return coerce({ value: text, type: 'text' }, type) !== undefined
}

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
