import { unsupported } from '../../messages/syntax-unsupported'
import type { Expression } from '../syntax/expression'
import type { Select } from '../syntax/query'
import type { Cursor } from './cursor'
import { parseExpression } from './expression'

/** Each set lists indexes into the terms of the GROUP BY. */
type Sets = readonly (readonly number[])[]

const mostSets = 32

export function parseGroupBy(cursor: Cursor): Pick<Select, 'groupBy' | 'groupingSets'> {
  if (!cursor.acceptClause('group by')) return { groupBy: [] }
  const groupBy: Expression[] = []
  let hasSubtotals = false

  const limited = (sets: Sets): Sets => (sets.length > mostSets ? cursor.unsupported(unsupported('subtotals')) : sets)
  const product = (factors: readonly Sets[]): Sets =>
    factors.reduce((all, sets) => limited(all.flatMap((left) => sets.map((right) => [...left, ...right]))), [[]])
  const rollup = (parts: Sets): Sets => [
    ...limited(parts).map((_, cut) => parts.slice(0, parts.length - cut).flat()),
    [],
  ]

  function parsePart(): number[] {
    if (cursor.skip('( )')) {
      hasSubtotals = true
      return []
    }
    const term = parseExpression(cursor)
    return (term.kind === 'row' ? term.items : [term]).map((item) => groupBy.push(item) - 1)
  }

  function parseElement(): Sets {
    if (!['rollup (', 'cube (', 'grouping sets'].some((phrase) => cursor.is(phrase))) return [parsePart()]
    hasSubtotals = true
    const form = cursor.expectOneOf('rollup', 'cube', 'grouping sets')
    if (form === 'grouping sets') return cursor.nested(() => cursor.bracketedList(parseElement)).flat()
    const parts = cursor.bracketedList(parsePart)
    return form === 'rollup' ? rollup(parts) : product(parts.map((part) => [part, []]))
  }

  const elements = cursor.list(parseElement)
  const rollsUp = cursor.skip('with rollup')
  cursor.clause = 'group by'
  if (rollsUp) return { groupBy, groupingSets: rollup(elements.flat()) }
  return hasSubtotals ? { groupBy, groupingSets: product(elements) } : { groupBy }
}
