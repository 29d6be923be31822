import type { Result } from '../../src/engine/model/outcome'

export type Reference = { error: string } | { rows: (string | null)[][]; types: number[] }

/** The warnings that say that PostgreSQL refuses the command or answers otherwise. No other excuses a difference. */
const lenient =
  /^(unlike_types|implicit_conversion|value_as_condition|division_by_zero|undefined_result|not_a_date|negative_start|number_too_wide|text_too_long|constant_term|random_int|chained_comparison)$/

/** What PostgreSQL refuses and the playground runs, by the subject of its row in the manual's table. Each sees the error, then the SQL. */
export const standingRefusals: Record<string, RegExp[]> = {
  '`int`': [/^integer out of range/, /^value \S+ is out of range for type integer/],
  'A quoted literal or NULL that meets no type': [
    /is not unique|type unknown/,
    /types .* cannot be matched\n.* - null\b/,
    /^(operator|function) .*\btext\b.*\n.*(select|case|then|min\(|max\(|coalesce\(|, ) ?null\b/,
  ],
  'A write to a column of another type': [/but expression is of type/],
  '0 and 1': [
    /must be type boolean, not type integer/,
    /^function (bool_and|bool_or|every)\(integer/,
    /^operator does not exist: (boolean \S+ integer|integer \S+ boolean)/,
    /types (boolean and integer|integer and boolean) cannot be matched/,
  ],
  'A cast that loses nothing': [
    /^cannot cast type (boolean to (double|numeric|bigint)|(double precision|numeric|bigint) to boolean)/,
    /^RANGE with offset/,
    /not supported for type date/,
    /^operator does not exist: (numeric \+ date|date . (numeric|bigint)|bigint \+ date)/,
    /^function .*(bigint|numeric)\b.*\n.*(\bi\b|1e3|\d{19})/,
  ],
  'Datetime minus datetime': [
    /^operator does not exist: (interval \S+ (integer|bigint|numeric|double)|(integer|bigint|numeric|double precision) \S+ interval).*\n.* - (d|date|ts|timestamp)\b/,
  ],
  'Text that holds dates': [
    /^operator does not exist: ((text|character varying) \S+ (date|timestamp|interval)|(date|timestamp.*|interval) \S+ (text|character))/,
    /^function (pg_catalog.extract|date_part|date_trunc|age|date|to_char)\(.*(text|character varying)/,
  ],
  "Other databases' functions": [
    /^function date\(double precision\)/,
    /^function (round|trunc|mod)\((double precision, \w+|\w+, double precision)/,
    /^operator does not exist: .*double precision %|% double/,
    /^function m(in|ax)\(boolean\)/,
    /^function (strpos|pg_catalog.position)\(.*bytea/,
  ],
}

/** Where both answer, and the table says that they differ: a fraction cast to an int, and datetime minus datetime. */
const standingAnswers = [
  (sql: string) => /cast\((r|n|m|\(?-?\d\.\d+\)?) as (big)?int/.test(sql),
  (sql: string, types: number[]) =>
    types.includes(postgresTypes.interval) &&
    /(\bts|timestamp '[^']*'|\bd|date '[^']*') - (d|ts|date|timestamp)\b/.test(sql),
]

const postgresTypes = {
  interval: 1186,
  bool: 16,
  bytea: 17,
  numeric: 1700,
  numbers: [20, 21, 23, 700, 701, 1700],
  timestamps: [1114, 1184],
}

function isSameCell(here: string | null, there: string | null, type: number, keepsScale: boolean) {
  if (here === null || there === null) return here === there
  if (type === postgresTypes.bool) return here === (there === 't' ? 'true' : 'false')
  if (type === postgresTypes.bytea) return here === `x'${there.slice(2)}'`
  // A date that is moved by whole days stays a date here.
  if (postgresTypes.timestamps.includes(type) && there === `${here} 00:00:00`) return true
  if (postgresTypes.timestamps.includes(type))
    return here.replace('T', ' ').replace(/(\.\d*?[1-9])0+$|\.0+$/, '$1') === there.replace('+00', '')
  // A whole real is spelled with `.0` here.
  if (!postgresTypes.numbers.includes(type) || here === there)
    return here === there || (!keepsScale && here.replace(/\.0\b/g, '') === there)
  const digits = there.replace(/^[-0.]+|\./g, '').length
  if (type < 700 || (type === postgresTypes.numeric && keepsScale && digits <= 15)) return false
  // PostgreSQL cuts the root of a large exact number after few places.
  const places = there.split('.')[1]?.length
  if (type === postgresTypes.numeric && digits >= 12 && Number(here).toFixed(Math.min(places, 20)) === there)
    return true
  return Math.abs(Number(here) - Number(there)) <= 1e-12 * Math.max(Math.abs(Number(there)), 1e-3)
}

function haveSameRows(
  sql: string,
  here: readonly (readonly (string | null)[])[],
  { rows, types }: Reference & { rows: unknown },
) {
  // Which spelling stands for equal values is nobody's promise, and a quotient has as many places as it needs.
  const keepsScale =
    !/distinct|union|intersect|except|min|max|greatest|least|using|percentile|\/|avg|var|stddev|sqrt|log|exp|ln|pow|\^|epoch|second|julian|double|\br\b/.test(
      sql,
    )
  const matches = (ours: readonly (string | null)[], theirs: (string | null)[]) =>
    ours.length === theirs.length && ours.every((cell, at) => isSameCell(cell, theirs[at], types[at], keepsScale))
  const left = [...rows]
  return (
    here.length === rows.length &&
    here.every((row) => {
      const at = sql.endsWith('-- ordered')
        ? matches(row, left[0])
          ? 0
          : -1
        : left.findIndex((other) => matches(row, other))
      return at >= 0 && left.splice(at, 1)
    })
  )
}

/** How the playground's results relate to PostgreSQL's. Only `silent` and `crash` are faults. */
export function judge(sql: string, results: readonly Result[], reference: Reference | undefined) {
  const { error, rows } = results.at(-1)
  if (error && /not_runnable|internal/.test(error.code)) return 'crash'
  if (!reference) return 'no counterpart'
  if (error) return 'error' in reference ? 'both refuse' : 'refused'
  if ('rows' in reference && haveSameRows(sql, rows.values, reference)) return 'same'
  if (results.some(({ warnings = [] }) => warnings.some(({ code }) => lenient.test(code)))) return 'warned'
  if ('rows' in reference && standingAnswers.some((isOne) => isOne(sql, reference.types))) return 'standing'
  return 'error' in reference &&
    Object.values(standingRefusals)
      .flat()
      .some((pattern) => pattern.test(`${reference.error}\n${sql}`))
    ? 'standing'
    : 'silent'
}
