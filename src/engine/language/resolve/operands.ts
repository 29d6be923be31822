import { typeProblems, typeWarnings } from '../../messages/typing'
import type { Takes } from '../../model/functions/definition'
import type { Problem, Span, Warning } from '../../model/outcome'
import { type ExpressionType, isMoment, isNumeric } from '../../model/values/types'
import { mention, placedAt } from '../syntax/mention'
import type { Expression } from '../syntax/tree'
import { commonTyping, isTruthNumber, kinshipOf, leaderOf } from '../types/meeting'
import {
  type Conversion,
  constantTyping,
  convertedTyping,
  implicitly,
  nullTyping,
  spelledType,
  type Typing,
} from '../types/typing'
import type { Resolver } from './scope'

// Checks each operand against its use, and records the conversion that makes it fit.

/** Resolution goes on past a type error, so that a stored view which holds one still has columns. */
export function complain(at: Span, problem: Problem, { problems }: Resolver): Typing {
  if (!problems.has(at)) problems.set(at, placedAt(at, problem))
  return nullTyping
}

export function caution(at: Span, warning: Warning, { warnings }: Resolver): void {
  warnings.set(at, placedAt(at, warning))
}

/** Converts an expression that has been resolved, and gives its new typing. */
export function convertTo(node: Expression, conversion: Conversion, resolver: Resolver): Typing {
  const typing = resolver.typings.get(node) ?? nullTyping
  if (typing.type === conversion.type) return typing
  resolver.conversions.set(node, conversion)
  return (
    convertedTyping(typing, conversion) ??
    complain(node, typeProblems.literal(mention(node), conversion.type), resolver)
  )
}

const usualTypes: Readonly<Record<Exclude<Takes, 'any' | 'candidate'>, ExpressionType>> = {
  text: 'text',
  shown: 'text',
  bytes: 'text',
  number: 'decimal',
  quantity: 'decimal',
  real: 'real',
  whole: 'int',
  moment: 'datetime',
  clock: 'datetime',
  condition: 'bool',
}

/** Fits an expression that has been resolved to what `user`, a function, operator or clause, takes. */
export function fitOperand(node: Expression, takes: Takes, user: string, resolver: Resolver): Typing {
  const typing = resolver.typings.get(node) ?? nullTyping
  if (takes === 'any' || takes === 'candidate') return typing
  const { type, form } = typing
  const usual = usualTypes[takes]
  const as = (to: ExpressionType): Typing => convertTo(node, implicitly(to), resolver)
  const loosely = (to: ExpressionType): Typing => {
    caution(node, typeWarnings.converted(mention(node), type, to), resolver)
    return as(to)
  }
  if (type === usual || !type) return as(usual)
  switch (takes) {
    case 'bytes':
    case 'text':
    case 'shown':
      if (type !== 'blob') return takes === 'shown' ? as('text') : loosely('text')
      if (takes === 'bytes') return typing
      break
    case 'number':
    case 'quantity':
    case 'real':
    case 'whole':
      if (form === 'open') return as(usual)
      if (type === 'bool') return loosely(takes === 'real' ? usual : 'int')
      if (type === 'interval' && takes === 'quantity') return typing
      if (!isNumeric(type)) break
      if (takes === 'whole') return typing.scale === 0 ? as('int') : loosely('int')
      return takes === 'real' ? as('real') : typing
    case 'moment':
    case 'clock': {
      const spelled = form === 'open' ? spelledType(typing) : type
      if (spelled && (isMoment(spelled) || (spelled === 'time' && takes === 'clock'))) return as(spelled)
      if (type !== 'text') break
      resolver.conversions.set(node, { ...implicitly('datetime'), allowsClock: takes === 'clock' })
      return { type: 'datetime' }
    }
    case 'condition':
      if (isNumeric(type)) return isTruthNumber(typing) ? as('bool') : loosely('bool')
      if (form !== 'open') break
      if (convertedTyping(typing, implicitly('bool'))) return as('bool')
      caution(node, typeWarnings.textAsCondition(mention(node)), resolver)
      resolver.typings.set(node, constantTyping(0n, 'bool'))
      return { type: 'bool' }
  }
  return complain(node, typeProblems.argument(user, takes, mention(node), type), resolver)
}

/** A value that meets others. A subquery's column has no expression of its own. */
export interface Side {
  readonly typing: Typing
  readonly node?: Expression
}

function checkLiteral({ typing, node }: Side, type: ExpressionType, isBranch: boolean, resolver: Resolver): void {
  const { form, literal } = typing
  if (form === 'open' && literal && !convertedTyping(typing, implicitly(type)))
    complain(node ?? literal, typeProblems.literal(mention(literal), type, isBranch), resolver)
}

/** The printer converts the sides by the same rule, `comparedAs`. */
export function checkCompared(sides: readonly Side[], at: Span, resolver: Resolver): void {
  const leader = leaderOf(sides.map(({ typing }) => typing))
  if (!leader?.type) return
  for (const side of sides) {
    checkLiteral(side, leader.type, false, resolver)
    const kinship = kinshipOf(side.typing, leader, 'comparison')
    if (kinship === 'alike') continue
    const other = sides.find(({ typing }) => typing === leader) ?? { typing: leader }
    const [first, second] =
      side.typing.literal || (sides.indexOf(other) < sides.indexOf(side) && !leader.literal)
        ? [other, side]
        : [side, other]
    const name = ({ node }: Side, fallback: string): string => (node ? mention(node, fallback) : fallback)
    if (kinship === 'unlike') complain(at, typeProblems.comparison(first.typing.type, second.typing.type), resolver)
    else
      caution(
        at,
        typeWarnings.comparison(
          name(first, 'one side'),
          first.typing.type,
          name(second, 'the other side'),
          second.typing.type,
        ),
        resolver,
      )
  }
}

/** The one typing of values that may each be the result. The printer converts each to it. */
export function unite(sides: readonly Side[], user: string, at: Span, resolver: Resolver): Typing {
  const common = commonTyping(sides.map(({ typing }) => typing))
  if (!common.type) return common
  for (const side of sides) {
    const { type } = side.typing
    checkLiteral(side, common.type, true, resolver)
    const kinship = kinshipOf(side.typing, common, 'result')
    if (kinship === 'unlike') return complain(at, typeProblems.branches(user, common.type, type), resolver)
    if (kinship === 'loose')
      caution(at, typeWarnings.converted(side.node ? mention(side.node) : '…', type, common.type), resolver)
  }
  return common
}

export function sideOf(node: Expression, { typings }: Resolver): Side {
  return { node, typing: typings.get(node) ?? nullTyping }
}
