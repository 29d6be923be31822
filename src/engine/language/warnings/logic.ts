import { warnings } from '../../messages/warnings'
import type { Warning } from '../../model/outcome'
import { isDate } from '../../model/values/datetime'
import { mention, placedAt } from '../syntax/mention'
import type { Between, Binary, Expression, Logical } from '../syntax/tree'
import type { Analysis } from './analysis'
import { isComparison } from './conditions'

/** Conditions that read well in English or mathematics, and mean something else in SQL. */
export function logicSlips(expression: Expression, analysis: Analysis): Warning[] {
  if (expression.kind === 'logical') return [...bareValues(expression), ...clashingValues(expression, analysis)]
  if (expression.kind === 'between') return reversedRange(expression, analysis)
  const warning = isComparison(expression) && comparisonSlip(expression, analysis)
  return warning ? [placedAt(expression, warning)] : []
}

function comparisonSlip({ left, right, operator, start }: Binary, analysis: Analysis): Warning | undefined {
  const isChained = isComparison(left) && left.start === start
  if (isChained && analysis.resolution.typings.get(right)?.type !== 'bool') return warnings.chainedComparison()
  if (analysis.fieldOf(left) && analysis.identify(left) === analysis.identify(right)) {
    return warnings.selfComparison(mention(left))
  }
  // '50%' is a percentage, and '%20' part of an address.
  const isPattern = right.kind === 'string' && /^%\p{L}|^%.+%$|[\p{L}_-]%$/u.test(right.value.slice(0, 500))
  if (!isPattern || (operator !== '=' && operator !== '<>') || left.kind === 'string') return undefined
  return warnings.patternWithoutLike(mention(left), operator === '<>', mention(right))
}

function bareValues({ operator, operands }: Logical): Warning[] {
  for (const [at, operand] of operands.entries()) {
    const before = operands[at - 1]
    if (!before || (operand.kind !== 'string' && operand.kind !== 'number')) continue
    if (operator === 'and' && operand.kind === 'number' && operand.text === '1') continue
    const subject = testOf(before)
    if (subject) return [placedAt(operand, warnings.bareValue(operator.toUpperCase(), subject, mention(operand)))]
  }
  return []
}

/** A comparison, less the value that it compares with. */
function testOf(condition: Expression): string | undefined {
  if (condition.kind === 'like') return `${mention(condition.operand)} ${condition.negated ? 'NOT ' : ''}LIKE`
  return isComparison(condition) ? `${mention(condition.left)} ${condition.operator}` : undefined
}

/** `x = 1 AND x = 2`, and `x <> 1 OR x <> 2`. */
function clashingValues({ operator, operands }: Logical, analysis: Analysis): Warning[] {
  const [comparison, warn] = operator === 'and' ? ['=', warnings.contradiction] : ['<>', warnings.tautology]
  const seen = new Map<number, Expression>()
  for (const operand of operands) {
    if (operand.kind !== 'binary' || operand.operator !== comparison || !analysis.fieldOf(operand.left)) continue
    const { left, right } = operand
    const earlier = seen.get(analysis.identify(left))
    seen.set(analysis.identify(left), right)
    const isText = analysis.resolution.typings.get(left)?.type === 'text'
    const differs = earlier && (order(earlier, right) || (isText && differentText(earlier, right)))
    if (differs) return [placedAt(operand, warn(mention(left), mention(earlier), mention(right)))]
  }
  return []
}

function differentText(a: Expression, b: Expression): boolean {
  return a.kind === 'string' && b.kind === 'string' && a.value !== b.value
}

/** Positive when the first is the larger of two numbers or two dates, and 0 when that is unknown. */
function order(a: Expression, b: Expression): number {
  if (a.kind === 'number' && b.kind === 'number') return Number(a.text) - Number(b.text)
  if (a.kind !== 'string' || b.kind !== 'string' || !isDate(a.value) || !isDate(b.value)) return 0
  return Date.parse(a.value) - Date.parse(b.value)
}

function reversedRange(between: Between, { resolution }: Analysis): Warning[] {
  const { operand, low, high } = between
  if (low.kind === 'number' && resolution.typings.get(operand)?.type === 'text') return []
  return order(low, high) > 0 ? [placedAt(between, warnings.reversedRange(mention(low), mention(high)))] : []
}
