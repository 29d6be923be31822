import { placedAt } from '../../language/syntax/mention'
import { queryMessages } from '../../messages/query'
import { typeProblems, valueProblems, valueWarnings } from '../../messages/typing'
import { warnings } from '../../messages/warnings'
import type { Problem, Warning } from '../../model/outcome'
import { numberPattern } from '../../model/values/numbers'
import { mentionValue } from '../../model/values/spelling'
import type { ResultType } from '../../model/values/types'
import type { CompiledQuery } from '../../sql/compile-query'
import { type Failure, isLapse, type Lapse, readSignal, type Signal } from '../../sql/storage/signals'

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

const shown = ({ detail }: Signal): string => (numberPattern.test(detail) ? detail : mentionValue(detail))

const failures: Readonly<Record<Failure, (signal: Signal, compiled?: CompiledQuery) => Problem>> = {
  cast: (signal) => typeProblems.impossibleCast(shown(signal), signal.subject as ResultType),
  rows: valueProblems.severalRows,
  overflow: queryMessages.integerOverflow,
  calendar: valueProblems.momentOutOfRange,
  argument: (signal) => valueProblems.argument(signal.subject, shown(signal)),
  format: ({ subject, detail }) => valueProblems.format(subject, mentionValue(detail)),
  recursion({ subject, detail }, compiled) {
    const cte = compiled?.recursions[Number(subject)]
    const problem = queryMessages.endlessRecursion(cte?.name.text ?? 'this query', Number(detail))
    // A CTE inside a view has no place in the user's input.
    return cte && compiled?.resolution.recursions.has(cte) ? placedAt(cte.name, problem) : problem
  },
}

export const lapseWarnings: Readonly<Record<Lapse, (signal: Signal) => Warning>> = {
  division: warnings.divisionByZero,
  undefined: (signal) => valueWarnings.undefinedResult(signal.subject, shown(signal)),
  moment: ({ detail }) => valueWarnings.notAMoment(mentionValue(detail)),
  start: valueWarnings.fromEnd,
  width: (signal) => valueWarnings.tooWide(shown(signal)),
}

/** Why the storage refused a statement, in our words. The storage's own text is never passed on. */
export function storageProblem({ message }: Error, compiled?: CompiledQuery): Problem {
  const signal = readSignal(message)
  if (signal && !isLapse(signal.kind)) return failures[signal.kind](signal, compiled)
  const cause = causes.find(([pattern]) => pattern.test(message))
  return cause ? cause[1]() : queryMessages.notRunnable()
}
