import type { Dialect } from '../../../../language/parse'
import type { ValueType } from '../../../../model/values/column-type'
import { wordSet } from '../../../../model/words'
import { arithmetic } from './arithmetic'
import { asCondition, asNumber, asText, cast, comparable, text, unify } from './conversions'
import type { Scope } from './scope'
import { bound, call, infix, nullTerm, numberOf, rank, type Term, whole } from './term'

/** PostgreSQL's functions take no BIGINT for a position or a count. */
export function smallInt(term: Term, scope: Scope): Term {
  const count = asNumber(term, scope)
  const fits = scope.dialect !== 'postgres' || (count.literal && count.type === 'int')
  return fits ? count : { sql: `CAST(${count.sql} AS INTEGER)`, type: 'int' }
}

const mathematics = wordSet(
  'sqrt exp ln log10 degrees radians sin cos tan asin acos atan atan2 pi pow sign abs ceil floor',
)
const sqliteOwn =
  wordSet(`log log2 sinh cosh tanh asinh acosh atanh random printf char like glob hex quote typeof randomblob
  zeroblob json json_quote json_array json_object json_extract json_insert json_replace json_set json_remove json_patch
  json_type json_array_length json_valid`)

/** A letter for each parameter, `t` for text and `n` for a whole number, then the spelling where there is one. */
type Spellings = readonly [parameters: string, templates: Partial<Record<Dialect, string>>]
const everywhere = (template: string): Spellings[1] => ({ sqlite: template, postgres: template, mysql: template })

/** Keyed by name and number of arguments. `$1` is the first argument. */
const templates = new Map<string, Spellings>([
  ['length/1', ['t', { ...everywhere('length($1)'), mysql: 'char_length($1)' }]],
  ['octet_length/1', ['t', { ...everywhere('octet_length($1)'), sqlite: 'length(CAST($1 AS BLOB))' }]],
  ['unicode/1', ['t', { sqlite: 'unicode($1)', postgres: 'nullif(ascii($1), 0)' }]],
  ...['lower', 'upper', 'trim', 'ltrim', 'rtrim'].map((name): [string, Spellings] => [
    `${name}/1`,
    ['t', everywhere(`${name}($1)`)],
  ]),
  ['trim/2', ['tt', { sqlite: 'trim($1, $2)', postgres: 'btrim($1, $2)' }]],
  ['ltrim/2', ['tt', { sqlite: 'ltrim($1, $2)', postgres: 'ltrim($1, $2)' }]],
  ['rtrim/2', ['tt', { sqlite: 'rtrim($1, $2)', postgres: 'rtrim($1, $2)' }]],
  ['reverse/1', ['t', { postgres: 'reverse($1)', mysql: 'reverse($1)' }]],
  ['initcap/1', ['t', { postgres: 'initcap($1)' }]],
  ['substr/2', ['tn', everywhere('substr($1, $2)')]],
  ['substr/3', ['tnn', everywhere('substr($1, $2, $3)')]],
  ['left/2', ['tn', { ...everywhere('left($1, $2)'), sqlite: 'substr($1, 1, $2)' }]],
  ['right/2', ['tn', { ...everywhere('right($1, $2)'), sqlite: 'substr($1, -($2), $2)' }]],
  ['lpad/2', ['tn', { postgres: 'lpad($1, $2)', mysql: "lpad($1, $2, ' ')" }]],
  ['rpad/2', ['tn', { postgres: 'rpad($1, $2)', mysql: "rpad($1, $2, ' ')" }]],
  ['lpad/3', ['tnt', { postgres: 'lpad($1, $2, $3)', mysql: 'lpad($1, $2, $3)' }]],
  ['rpad/3', ['tnt', { postgres: 'rpad($1, $2, $3)', mysql: 'rpad($1, $2, $3)' }]],
  ['repeat/2', ['tn', { ...everywhere('repeat($1, $2)'), sqlite: "replace(hex(zeroblob($2)), '00', $1)" }]],
  ['replace/3', ['ttt', everywhere('replace($1, $2, $3)')]],
  ['instr/2', ['tt', { ...everywhere('instr($1, $2)'), postgres: 'strpos($1, $2)' }]],
  ['locate/2', ['tt', { ...everywhere('instr($2, $1)'), postgres: 'strpos($2, $1)' }]],
  ['starts_with/2', ['tt', { ...everywhere('(instr($1, $2) = 1)'), postgres: 'starts_with($1, $2)' }]],
  ['translate/3', ['ttt', { postgres: 'translate($1, $2, $3)' }]],
  ['split_part/3', ['ttn', { postgres: 'split_part($1, $2, $3)' }]],
  ['char/1', ['n', { sqlite: 'char($1)', postgres: 'chr($1)' }]],
  ['rand/0', ['', { postgres: 'random()', mysql: 'rand()' }]],
])

function fromTemplate(
  name: string,
  args: readonly Term[],
  type: ValueType | undefined,
  scope: Scope,
): Term | undefined {
  const [parameters = '', spellings = {}] = templates.get(`${name}/${args.length}`) ?? []
  const [subject = nullTerm, start, length] = args
  if (name === 'length' && subject.type === 'blob') return call('length', args, 'int')
  const values = args.map((arg, at) => (parameters[at] === 'n' ? smallInt(arg, scope) : asText(arg, scope)))
  const fromEnd = -(numberOf(start) ?? 0)
  if ((name === 'left' || name === 'right') && scope.dialect !== 'postgres' && fromEnd > 0) return undefined
  if (name === 'substr' && scope.dialect === 'mysql' && numberOf(start) === 0) {
    const [source = subject] = values
    return length ? call('left', [source, arithmetic(length, '-', whole(1), scope)], 'text') : source
  }
  if (name === 'substr' && scope.dialect !== 'sqlite' && fromEnd > 0) {
    const tail = call('right', [values[0] ?? subject, whole(fromEnd)], 'text')
    return length ? call('left', [tail, smallInt(length, scope)], 'text') : tail
  }
  const sql = spellings[scope.dialect]?.replace(/\$(\d)/g, (_, position) => values[Number(position) - 1]?.sql ?? '')
  return sql === undefined ? undefined : { sql, type }
}

function rounded(
  name: string,
  [given = nullTerm, places]: readonly Term[],
  type: ValueType | undefined,
  scope: Scope,
): Term | undefined {
  const { dialect } = scope
  const value = asNumber(given, scope)
  if (dialect === 'sqlite') {
    if (places && (name === 'trunc' || (numberOf(places) ?? 0) < 0)) return undefined
    return call(name, places ? [value, places] : [value], type ?? 'real')
  }
  // Both round a double's half to even, and PostgreSQL takes places only for an exact number.
  const exact = value.type === 'real' || dialect === 'postgres' ? cast(value, 'decimal', scope) : value
  const result = call(
    dialect === 'mysql' && name === 'trunc' ? 'truncate' : name,
    [exact, smallInt(places ?? whole(0), scope)],
    'decimal',
  )
  return type === 'int' || type === 'real' ? cast(result, type, scope) : result
}

/** NULL if any argument is, which PostgreSQL would pass over. */
function extreme(name: string, args: readonly Term[], scope: Scope): Term {
  const { terms, type } = unify(args, scope)
  if (terms.length === 1) return terms[0] ?? nullTerm
  const picked = call(scope.dialect === 'sqlite' ? (name === 'least' ? 'min' : 'max') : name, terms, type)
  if (scope.dialect !== 'postgres') return picked
  const known = terms.map((term) => `${bound(term)} IS NOT NULL`).join(' AND ')
  return { sql: `CASE WHEN ${known} THEN ${picked.sql} END`, type }
}

/** Undefined for a call that the dialect has no way to make. */
export function scalarCall(
  name: string,
  args: readonly Term[],
  type: ValueType | undefined,
  scope: Scope,
): Term | undefined {
  const { dialect } = scope
  const [first = nullTerm, second = nullTerm] = args
  if (mathematics.has(name)) {
    const numbers = args.map((arg) => asNumber(arg, scope))
    if (dialect === 'postgres' && /^(sqrt|ln|log10)$/.test(name)) {
      // Outside its domain such a function gives NULL, where PostgreSQL would stop.
      const isInside = infix(numbers[0] ?? first, name === 'sqrt' ? '>=' : '>', whole(0), rank.comparison)
      return { sql: `CASE WHEN ${isInside.sql} THEN ${call(name, numbers).sql} END`, type }
    }
    const keepsWhole = dialect === 'postgres' && type === 'int' && name !== 'abs'
    const result = call(name, numbers, type ?? 'real')
    return keepsWhole ? cast(result, 'int', scope) : result
  }
  if (dialect === 'sqlite' && sqliteOwn.has(name)) return call(name, args, type ?? 'text')
  switch (name) {
    case 'round':
    case 'trunc':
      return rounded(name, args, type, scope)
    case 'mod':
      return arithmetic(first, '%', second, scope)
    case 'coalesce':
    case 'ifnull': {
      const common = unify(args, scope)
      return args.length === 1 ? first : call('coalesce', common.terms, common.type)
    }
    case 'iif': {
      const {
        terms: [yes, no],
        type: common,
      } = unify(args.slice(1), scope)
      return { sql: `CASE WHEN ${asCondition(first, scope).sql} THEN ${yes?.sql} ELSE ${no?.sql} END`, type: common }
    }
    case 'nullif': {
      const [a = first, b = second] = comparable(args, scope)
      if (a === first) return call(name, [a, b], a.type)
      return {
        sql: `CASE WHEN ${infix(a, '=', b, rank.comparison).sql} THEN NULL ELSE ${first.sql} END`,
        type: first.type,
      }
    }
    case 'greatest':
    case 'least':
      return extreme(name, args, scope)
    case 'likely':
    case 'unlikely':
    case 'likelihood':
      return first
    case 'concat':
    case 'concat_ws': {
      const pieces = args.map((arg) => asText(arg, scope))
      if (dialect === 'postgres' || (dialect === 'mysql' && name === 'concat_ws')) return call(name, pieces, 'text')
      if (dialect === 'mysql') return call('concat_ws', [text('', scope), ...pieces], 'text')
      const [separator = nullTerm, ...values] = name === 'concat' ? [text('', scope), ...pieces] : pieces
      const prefix = name === 'concat' ? '' : `${bound(separator)} || `
      const joined = values.map((value) => `coalesce(${prefix}${bound(value)}, '')`).join(' || ')
      return { sql: prefix ? `substr(${joined}, length(${separator.sql}) + 1)` : `(${joined})`, type: 'text' }
    }
    default:
      return fromTemplate(name, args, type, scope)
  }
}
