import { queryMessages } from '../../messages/query'
import type { Problem } from '../../model/outcome'
import { mentionValue } from '../../model/values/spelling'
import type { ColumnType } from '../../model/values/types'
import type { CompiledQuery } from '../../sql/compile-query'
import { readSignal } from '../../sql/storage/signals'

const causes: readonly (readonly [RegExp, () => Problem])[] = [
  [/JSON|json_/, queryMessages.invalidJson],
  [/too many columns|too many terms in (ORDER|GROUP)/, queryMessages.tooManyColumns],
  [/tables in a join|too many FROM clause terms/, queryMessages.tooManyTables],
  [/tree is too large|stack overflow|Recursion limit/i, queryMessages.tooDeep],
  [
    /statement too long|out of memory|NOMEM|too many (arguments|SQL variables|references|terms)/,
    queryMessages.tooLarge,
  ],
  [/pattern too complex/, queryMessages.patternTooLong],
  [/too big|TOOBIG/, queryMessages.valueTooLarge],
  [/ESCAPE expression/, queryMessages.invalidEscape],
  [/integer overflow/, queryMessages.integerOverflow],
  [/datatype mismatch/, queryMessages.invalidCount],
  [/frame|argument (of ntile|to nth_value)/, queryMessages.invalidFrame],
  [/references tables to its right/, queryMessages.joinOrder],
  [/no such column: s\d/, queryMessages.outerColumnInGroups],
  [/recursive|circular reference/, () => queryMessages.summaryInRecursion('this WITH')],
  [/misuse of (aliased )?aggregate/, () => queryMessages.misplacedAggregate('This', 'a subquery')],
  [/SQLITE_FULL|is full/, queryMessages.storageFull],
]

/** Why the storage refused a statement, in our words. The storage's own text is never passed on. */
export function storageProblem({ message }: Error, compiled?: CompiledQuery): Problem {
  const signal = readSignal(message)
  if (signal?.kind === 'cast')
    return queryMessages.impossibleCast(mentionValue(signal.detail), signal.subject as ColumnType)
  if (signal) {
    const cte = compiled?.recursions[Number(signal.subject)]
    const problem = queryMessages.endlessRecursion(cte?.name.text ?? 'this query', Number(signal.detail))
    // A CTE inside a view has no place in the user's input.
    const isOwn = cte && compiled?.resolution.recursions.has(cte)
    return isOwn ? { ...problem, span: { start: cte.name.start, end: cte.name.end } } : problem
  }
  const cause = causes.find(([pattern]) => pattern.test(message))
  return cause ? cause[1]() : queryMessages.notRunnable()
}
