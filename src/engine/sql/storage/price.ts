// Work is counted in steps. One step is a simple test of one combination of rows: about 25 ns.

/** What is known of the text that a formula works on. */
export interface TextSample {
  readonly length: number
  /** The share of the values that have a letter beyond ASCII. */
  readonly foreign: number
}

export const usualText: TextSample = { length: 20, foreign: 0.2 }

/** The names of the loops that only some values enter. */
export const rareLoops = { letters: 'letters', wildcards: 'wildcards' } as const

const stepsOfWord = new Map(
  Object.entries({
    0.5: 'iif ifnull coalesce nullif cast in and or not as exists from filter values when then else',
    1.5: 'abs length octet_length typeof sign min max unicode count sum total',
    5: 'substr instr replace upper lower concat char hex unhex quote like glob real integer random',
    25: 'over',
    8: 'text trim ltrim rtrim',
    14: 'select round strftime date time datetime julianday unixepoch',
    20: 'printf timediff ->> -> json group_concat',
  }).flatMap(([steps, words]) => words.split(' ').map((word) => [word, Number(steps)] as const)),
)
const steps = { call: 3, join: 2, operator: 0.3, loopTurn: 60 }

const tokens =
  /json_extract\('0', (?='__rdbms)|'[^']*'|"[^"]*"|RECURSIVE \w+|\w+\(|\b(?:SELECT|OVER|LIKE|GLOB|TEXT|REAL|INTEGER)\b|->>?|\|\||[-+*/%<=>]+|[()]/g

function turnsOf(loop: string, { length, foreign }: TextSample): number {
  if (loop === rareLoops.letters) return foreign * Math.min(length, 12)
  return loop === rareLoops.wildcards ? (length > 50 ? length / 10 : 0) : Math.max(4, length)
}

/** The steps that one run of a printed expression takes, if it goes down every branch. `sample` is asked only for a loop. */
export function priceOf(sql: string, sample: () => TextSample = () => usualText): number {
  const outerRuns: number[] = []
  let [total, runs] = [0, 1]
  for (const token of sql.match(tokens) ?? []) {
    if (token === ')') runs = outerRuns.pop() ?? 1
    else if (token === '(') outerRuns.push(runs)
    else if (token.startsWith('RECURSIVE')) {
      runs *= turnsOf(token.slice('RECURSIVE '.length), sample())
      total += runs * steps.loopTurn
    } else if (token.endsWith("'0', ")) {
      // A signal is reached at most once.
      outerRuns.push(runs)
      runs = 0
    } else if (token.endsWith('(')) {
      outerRuns.push(runs)
      total +=
        runs * (stepsOfWord.get(token.startsWith('json') ? 'json' : token.slice(0, -1).toLowerCase()) ?? steps.call)
    } else if (token[0] !== "'" && token[0] !== '"')
      total += runs * (stepsOfWord.get(token.toLowerCase()) ?? (token === '||' ? steps.join : steps.operator))
  }
  return total
}
