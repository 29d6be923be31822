import type { numberFunctions } from '../../model/functions/numbers'
import { bound, call, nullTerm, numberTerm, ofType } from '../base/fragment'
import { type Spelling, type Spellings, share } from '../base/printer'
import { castTo } from '../exports/export-dialect'
import { asNumber, atPlaces, roundedDecimal } from '../storage/decimals'
import { domainOf } from '../storage/domains'
import { everywhere, formula, inSqlite, named, native } from './spelling'

const onDoubles: Spelling = (args, { name }) => call(name, ...args.map(asNumber))

/** PostgreSQL gives a double for a whole number. */
const keepingWhole: Spelling = (args, { name, result, printer }) =>
  result.type === 'int' ? castTo('int', ofType(call(name, ...args), 'real'), printer) : call(name, ...args)

/** Outside its domain such a function gives NULL, where PostgreSQL would stop. */
const guarded = (test: string): Spellings => ({
  ...everywhere(native),
  postgres: ([value = nullTerm], { name }) => `CASE WHEN ${bound(value)} ${test} THEN ${name}(${value.sql}) END`,
})

const toPlaces: Spelling = ([value = nullTerm, places], { name, result, printer }) => {
  const operation = name === 'round' ? 'round' : 'trunc'
  if (result.type === 'decimal')
    return roundedDecimal(atPlaces(operation, asNumber(value), places ?? { sql: '0' }, printer))
  // SQLite's round takes a negative number of places as none, and its trunc takes no places.
  if (!places) return call(name, value)
  if (name === 'round' && !places.sql.startsWith('-')) return call(name, value, places)
  if (result.type !== 'int') return atPlaces(operation, value, places, printer)
  return share(
    printer,
    [value, places],
    (whole, count) => `(${whole} - ${whole} % CAST(pow(10, max(0 - ${count}, 0)) AS INTEGER))`,
  )
}

/** Both round a double's half to even, and PostgreSQL takes places only for an exact number. */
function exactly(name: string): Spelling {
  return ([value = nullTerm, places = numberTerm(0)], { result: { type }, printer }) => {
    const rounded = ofType(call(name, castTo('decimal', value, printer), places), 'decimal')
    return type === 'int' || type === 'real' ? castTo(type, rounded, printer) : rounded
  }
}

const sqliteToPlaces: Spelling = ([value = nullTerm, ...places], site) =>
  toPlaces([ofType(value, 'real'), ...places], {
    ...site,
    result: site.result.type === 'int' ? site.result : { type: 'real' },
  })

export const numberSpellings: Record<keyof typeof numberFunctions, Spellings> = {
  abs: {
    ...everywhere(native),
    storage: ([value = nullTerm]) =>
      domainOf([value.typing]) === 'decimal' ? `ltrim(${value.sql}, '-')` : call('abs', asNumber(value)),
  },
  ceil: { ...everywhere(native), storage: onDoubles, postgres: keepingWhole },
  floor: { ...everywhere(native), storage: onDoubles, postgres: keepingWhole },
  trunc: { storage: toPlaces, sqlite: sqliteToPlaces, postgres: exactly('trunc'), mysql: exactly('truncate') },
  round: { storage: toPlaces, sqlite: sqliteToPlaces, postgres: exactly('round'), mysql: exactly('round') },
  sign: { ...everywhere(native), postgres: keepingWhole },
  mod: everywhere(([left = nullTerm, right = nullTerm], { printer }) =>
    printer.dialect.arithmetic(left, '%', right, printer),
  ),
  pow: everywhere(native),
  sqrt: guarded('>= 0'),
  cbrt: { ...everywhere(formula((x) => `(sign(${x}) * pow(abs(${x}), 1 / 3e0))`)), postgres: native },
  exp: everywhere(native),
  ln: guarded('> 0'),
  log10: { ...guarded('> 0'), storage: named('log') },
  log2: inSqlite(native),
  log: inSqlite(native),
  degrees: everywhere(native),
  radians: everywhere(native),
  sin: everywhere(native),
  cos: everywhere(native),
  tan: everywhere(native),
  asin: everywhere(native),
  acos: everywhere(native),
  atan: everywhere(native),
  atan2: everywhere(native),
  sinh: inSqlite(native),
  cosh: inSqlite(native),
  tanh: inSqlite(native),
  asinh: inSqlite(native),
  acosh: inSqlite(native),
  atanh: inSqlite(native),
  pi: { ...everywhere(native), mysql: () => 'CAST(pi() AS DOUBLE)' },
  rand: {
    ...inSqlite(() => '((random() & 9007199254740991) / 9007199254740992.0)'),
    postgres: named('random'),
    mysql: native,
  },
  random: inSqlite(native),
}
