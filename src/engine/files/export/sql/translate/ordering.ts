import { isNullable } from '../../../../language/resolve/resolution'
import type { WindowSpec } from '../../../../language/syntax/expression'
import type { OrderTerm } from '../../../../language/syntax/query'
import { untranslatable } from '../../../../messages/export-sql'
import { translate } from './expressions'
import type { Scope } from './scope'
import { bound, giveUp, list, type Term } from './term'

/** NULL sorts before every value here, and after every value in PostgreSQL. `value` is what `key` stands for. */
export function orderTerm(
  { expression, descending, nulls }: OrderTerm,
  key: string,
  value: Term,
  scope: Scope,
): string {
  const usual = descending ? 'last' : 'first'
  const sorted = descending ? `${key} DESC` : key
  const wanted = nulls ?? usual
  if (scope.dialect === 'mysql')
    return wanted === usual ? sorted : `${bound(value)} IS ${wanted === 'first' ? 'NOT ' : ''}NULL, ${sorted}`
  const binding = expression.kind === 'column' ? scope.resolution.references.get(expression) : undefined
  const isNative = wanted === usual && scope.dialect === 'sqlite'
  return isNative || (binding && !isNullable(binding)) ? sorted : `${sorted} NULLS ${wanted.toUpperCase()}`
}

export function orderBy(terms: readonly OrderTerm[], scope: Scope): string {
  const printed = terms.flatMap((term) => {
    const value = translate(term.expression, scope)
    return value.literal || !value.type ? [] : [orderTerm(term, value.sql, value, scope)]
  })
  return printed.length > 0 ? `ORDER BY ${printed.join(', ')}` : ''
}

function frameOf({ unit, from, to, exclude }: NonNullable<WindowSpec['frame']>, scope: Scope): string {
  const excludes = exclude && exclude !== 'no others'
  if (scope.dialect === 'mysql' && (unit === 'groups' || excludes)) giveUp(untranslatable.syntax('a window frame'))
  const [start, end] = [from, to].map(
    (edge) => ('offset' in edge ? `${bound(translate(edge.offset, scope))} ` : '') + edge.kind.toUpperCase(),
  )
  return `${unit.toUpperCase()} BETWEEN ${start} AND ${end}${excludes ? ` EXCLUDE ${exclude.toUpperCase()}` : ''}`
}

export function over(window: WindowSpec, takesFrame: boolean, scope: Scope): string {
  const partitions = list(window.partitionBy.map((node) => translate(node, scope)))
  const frame = takesFrame && window.frame ? frameOf(window.frame, scope) : ''
  const parts = [partitions && `PARTITION BY ${partitions}`, orderBy(window.orderBy, scope), frame]
  return ` OVER (${parts.filter(Boolean).join(' ')})`
}
