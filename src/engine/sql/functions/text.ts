import type { textFunctions } from '../../model/functions/text'
import { bound, call, infix, list, nullTerm, numberOf, numberTerm, rank } from '../base/fragment'
import { type Spelling, type Spellings, share } from '../base/printer'
import { everywhere, formula, inSqlite, inStorage, missing, named, native } from './spelling'

const repetition = (text: string, times: string): string =>
  `replace(substr(hex(zeroblob(${times})), 1, max(${times}, 0)), '0', ${text})`

const padding = (text: string, length: string, fill = "' '"): string =>
  `substr(${repetition(fill, length)}, 1, max(${length} - length(${text}), 0))`

/** Joins `piece` for each position `i` of the text, taking the positions in `order`. */
function eachCharacter(text: string, piece: string, order: string): string {
  const positions = `WITH RECURSIVE p(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM p WHERE i < length(${text}))`
  return `(${positions} SELECT group_concat(piece, '') FROM (SELECT ${piece} AS piece FROM p ORDER BY i ${order} LIMIT -1))`
}

/** A negative length counts from the other end, which MySQL's own functions don't do. */
const fromEitherEnd: Spelling = (args, { name, printer }) =>
  share(printer, args, (text, count) => `${name}(${text}, if(${count} < 0, char_length(${text}) + ${count}, ${count}))`)

const trimming = (inPostgres: string): Spellings => ({
  ...inSqlite(native),
  postgres: named(inPostgres),
  mysql: (args, site) => (args.length === 1 ? native(args, site) : undefined),
})

const withFill: Spelling = ([text = nullTerm, length = nullTerm, fill = { sql: "' '" }], { name }) =>
  call(name, text, length, fill)

/** A negative start counts from the end. */
const standardSubstring: Spelling = (args) => {
  const [text = nullTerm, start, length] = args
  const fromEnd = -(numberOf(start) ?? 0)
  if (fromEnd <= 0) return call('substr', ...args)
  const tail = call('right', text, numberTerm(fromEnd))
  return length ? call('left', tail, length) : tail
}

/** Before version 3.44, SQLite has no function for it. */
const joinedByOperators: Spelling = (args, { name }) => {
  const [separator, ...values] = name === 'concat' ? [undefined, ...args] : args
  const prefix = separator ? `${bound(separator)} || ` : ''
  const joined = values.map((value) => `coalesce(${prefix}${bound(value ?? nullTerm)}, '')`).join(' || ')
  return separator ? `substr(${joined}, length(${separator.sql}) + 1)` : `(${joined})`
}

const position: Spellings = { ...everywhere(named('instr')), postgres: named('strpos') }

export const textSpellings: Record<keyof typeof textFunctions, Spellings> = {
  length: { ...everywhere(native), mysql: named('char_length') },
  octet_length: { ...everywhere(native), sqlite: formula((text) => `length(CAST(${text} AS BLOB))`) },
  unicode: { ...inSqlite(native), postgres: formula((text) => `nullif(ascii(${text}), 0)`) },
  char: { ...inSqlite(native), postgres: (args) => (args.length === 1 ? call('chr', ...args) : undefined) },
  lower: everywhere(native),
  upper: everywhere(native),
  initcap: {
    ...inStorage(
      formula((text) => {
        const [letter, isInWord] = [`substr(${text}, i, 1)`, `substr(' ' || ${text}, i, 1) GLOB '[0-9A-Za-zÀ-ӿ]'`]
        return eachCharacter(text, `iif(${isInWord}, lower(${letter}), upper(${letter}))`, 'ASC')
      }),
    ),
    postgres: native,
  },
  reverse: {
    ...everywhere(native),
    storage: formula((text) => eachCharacter(text, `substr(${text}, i, 1)`, 'DESC')),
    sqlite: missing,
  },
  trim: trimming('btrim'),
  ltrim: trimming('ltrim'),
  rtrim: trimming('rtrim'),
  substr: {
    ...inSqlite(native),
    postgres: standardSubstring,
    mysql: (args, site) => {
      const [text = nullTerm, start, length] = args
      if (numberOf(start) !== 0) return standardSubstring(args, site)
      return length ? call('left', text, infix(length, '-', numberTerm(1), rank.sum)) : text
    },
  },
  left: {
    ...inSqlite(
      formula((text, count) => `substr(${text}, 1, iif(${count} < 0, max(length(${text}) + ${count}, 0), ${count}))`),
    ),
    postgres: native,
    mysql: fromEitherEnd,
  },
  right: {
    ...inSqlite(
      formula(
        (text, count) => `substr(${text}, 1 + iif(${count} < 0, 0 - ${count}, max(length(${text}) - ${count}, 0)))`,
      ),
    ),
    postgres: native,
    mysql: fromEitherEnd,
  },
  lpad: {
    ...inSqlite(
      formula((text, length, fill) => `substr(${padding(text, length, fill)} || ${text}, 1, max(${length}, 0))`),
    ),
    postgres: native,
    mysql: withFill,
  },
  rpad: {
    ...inSqlite(
      formula((text, length, fill) => `substr(${text} || ${padding(text, length, fill)}, 1, max(${length}, 0))`),
    ),
    postgres: native,
    mysql: withFill,
  },
  repeat: { ...inSqlite(formula(repetition)), postgres: native, mysql: native },
  replace: everywhere(native),
  translate: {
    ...inStorage(
      formula((text, from, to) => {
        const place = `instr(${from}, substr(${text}, i, 1))`
        return eachCharacter(
          text,
          `iif(${place} = 0 OR ${text} = '', substr(${text}, i, 1), substr(${to}, ${place}, 1))`,
          'ASC',
        )
      }),
    ),
    postgres: native,
  },
  instr: position,
  locate: everywhere((args, site) => position[site.printer.dialect.name](args.toReversed(), site)),
  starts_with: { ...everywhere((args) => `(instr(${list(args)}) = 1)`), postgres: native },
  split_part: {
    ...inStorage(
      formula((text, separator, place) => {
        const end = `instr(rest, ${separator})`
        const step = `SELECT i + 1, substr(rest, 1, ${end} - 1), substr(rest, ${end} + length(${separator})) FROM p`
        const parts = `p(i, part, rest) AS (SELECT 0, '', ${text} || ${separator} UNION ALL ${step} WHERE ${separator} <> '' AND ${end})`
        return `(WITH RECURSIVE ${parts} SELECT coalesce((SELECT part FROM p WHERE i = ${place} + 0), substr(${text}, 1, 0)))`
      }),
    ),
    postgres: native,
  },
  concat: {
    ...everywhere(native),
    sqlite: joinedByOperators,
    mysql: (args) => call('concat_ws', { sql: "''" }, ...args),
  },
  concat_ws: { ...everywhere(native), sqlite: joinedByOperators },
  printf: inSqlite(native),
  like: inSqlite(native),
  glob: inSqlite(native),
  hex: inSqlite(native),
  unhex: inStorage(native),
  quote: inSqlite(native),
  typeof: inSqlite(native),
  randomblob: inSqlite(native),
  zeroblob: inSqlite(native),
}
