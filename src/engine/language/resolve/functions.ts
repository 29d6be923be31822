import type { ValueType } from '../../model/values/column-type'

/**
 * A type, or how it follows from the arguments:
 * - `first`: the first argument's, and `common`: that of all of them, less a condition or an offset
 * - `numeric`: the first argument's kind of number, and `fraction`: decimal for a decimal, otherwise real
 * - `remainder`: as for `%`, `part`: as for the date part named first, and `any`: none
 */
export type ResultRule = ValueType | 'first' | 'common' | 'numeric' | 'fraction' | 'remainder' | 'part' | 'any'

export interface SqlFunction {
  /** The name that all of its synonyms share. */
  readonly name: string
  /** An aggregate may also be given a window. */
  readonly kind: 'scalar' | 'aggregate' | 'window'
  /** As shown to the user. `?` marks an optional parameter, and `…` any number more. */
  readonly parameters: string
  readonly fewest: number
  readonly most: number
  readonly result: ResultRule
}

/** Names with their synonyms after `=`, then their parameters and result. */
type Entry = readonly [names: string, parameters: string, result: ResultRule]

const scalars: readonly Entry[] = [
  ['abs ceil=ceiling floor', 'number', 'numeric'],
  ['trunc=truncate', 'number, places?', 'numeric'],
  ['round', 'number, places?', 'fraction'],
  ['sign', 'number', 'int'],
  ['mod', 'number, divisor', 'remainder'],
  ['pow=power', 'number, exponent', 'real'],
  ['sqrt exp ln log10 log2 degrees radians', 'number', 'real'],
  ['sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh', 'number', 'real'],
  ['atan2', 'y, x', 'real'],
  ['log', 'base?, number', 'real'],
  ['pi rand', '', 'real'],
  ['random', '', 'int'],

  ['length=char_length=character_length=len octet_length unicode=ascii', 'text', 'int'],
  ['lower=lcase upper=ucase reverse initcap', 'text', 'text'],
  ['trim=btrim ltrim rtrim', 'text, characters?', 'text'],
  ['substr=substring=mid', 'text, start, length?', 'text'],
  ['left right', 'text, length', 'text'],
  ['lpad rpad', 'text, length, fill?', 'text'],
  ['repeat', 'text, times', 'text'],
  ['replace', 'text, old, new', 'text'],
  ['instr=strpos', 'text, part', 'int'],
  ['locate=charindex', 'part, text', 'int'],
  ['translate', 'text, from, to', 'text'],
  ['starts_with', 'text, prefix', 'bool'],
  ['split_part', 'text, separator, position', 'text'],
  ['concat', 'value, …', 'text'],
  ['concat_ws', 'separator, value, …', 'text'],
  ['printf=format', 'format, …', 'text'],
  ['char=chr', 'code?, …', 'text'],
  ['like', 'pattern, text, escape?', 'bool'],
  ['glob', 'pattern, text', 'bool'],
  ['hex quote typeof', 'value', 'text'],
  ['unhex', 'text, ignored?', 'blob'],
  ['randomblob zeroblob', 'length', 'blob'],

  ['coalesce', 'value, …', 'common'],
  ['ifnull=nvl=isnull', 'value, fallback', 'common'],
  ['iif=if', 'condition, then, otherwise', 'common'],
  ['nullif', 'value, unwanted', 'first'],
  ['greatest least', 'value, …', 'common'],
  ['grouping', 'term', 'int'],
  ['likely unlikely', 'value', 'first'],
  ['likelihood', 'value, probability', 'first'],

  ['now=current_timestamp=localtimestamp=getdate', '', 'datetime'],
  ['current_date=curdate', '', 'date'],
  ['current_time=curtime', '', 'text'],
  ['date', 'moment?, …', 'date'],
  ['datetime', 'moment?, …', 'datetime'],
  ['time', 'moment?, …', 'text'],
  ['julianday', 'moment?, …', 'real'],
  ['unixepoch', 'moment?, …', 'any'],
  ['strftime', 'format, moment?, …', 'text'],
  ['timediff', 'moment, earlier', 'text'],
  ['datediff', 'date, earlier', 'int'],
  ['extract=date_part', 'part, moment', 'part'],
  ['date_trunc', 'part, moment', 'datetime'],
  ['year quarter month day=dayofmonth hour minute second', 'moment', 'int'],
  ['dayofweek weekday dayofyear', 'date', 'int'],
  ['dayname monthname', 'date', 'text'],
  ['last_day', 'date', 'date'],
  ['to_char', 'value, format', 'text'],
  ['date_format', 'moment, format', 'text'],

  ['json json_quote', 'json', 'text'],
  ['json_array json_object', 'value?, …', 'text'],
  ['json_extract', 'json, path, …', 'any'],
  ['json_insert json_replace json_set json_remove', 'json, …', 'text'],
  ['json_patch', 'json, patch', 'text'],
  ['json_type', 'json, path?', 'text'],
  ['json_array_length', 'json, path?', 'int'],
  ['json_valid', 'json, flags?', 'bool'],
]

const aggregates: readonly Entry[] = [
  ['count', 'value?', 'int'],
  ['sum', 'number', 'numeric'],
  ['avg total', 'number', 'fraction'],
  ['min max', 'value', 'first'],
  ['group_concat=string_agg=listagg', 'text, separator?', 'text'],
  ['var_samp=variance var_pop stddev_samp=stddev=stdev stddev_pop', 'number', 'real'],
  ['bool_and=every bool_or', 'condition', 'bool'],
  ['json_group_array', 'value', 'text'],
  ['json_group_object', 'name, value', 'text'],
]

const windows: readonly Entry[] = [
  ['row_number rank dense_rank', '', 'int'],
  ['percent_rank cume_dist', '', 'real'],
  ['ntile', 'groups', 'int'],
  ['lag lead', 'value, offset?, fallback?', 'common'],
  ['first_value last_value', 'value', 'first'],
  ['nth_value', 'value, position', 'first'],
]

const mostArguments = 100

function define(kind: SqlFunction['kind'], entries: readonly Entry[]): [string, SqlFunction][] {
  return entries.flatMap(([names, parameters, result]) => {
    const listed = parameters.split(', ').filter(Boolean)
    const fewest = listed.filter((parameter) => !/[?…]/.test(parameter)).length
    const most = parameters.includes('…') ? mostArguments : listed.length
    return names.split(' ').flatMap((group) => {
      const synonyms = group.split('=')
      const definition = { name: synonyms[0] ?? group, kind, parameters, fewest, most, result }
      return synonyms.map((synonym): [string, SqlFunction] => [synonym, definition])
    })
  })
}

/** Keyed by lower-case name. */
export const sqlFunctions: ReadonlyMap<string, SqlFunction> = new Map([
  ...define('scalar', scalars),
  ...define('aggregate', aggregates),
  ...define('window', windows),
])

/** `min` and `max` are aggregates of one argument, and `least` and `greatest` of more. */
export function findFunction(name: string, argumentCount: number): SqlFunction | undefined {
  const folded = name.toLowerCase()
  if (argumentCount > 1 && folded === 'min') return sqlFunctions.get('least')
  return sqlFunctions.get(argumentCount > 1 && folded === 'max' ? 'greatest' : folded)
}

/** The arguments that a `common` function may return. */
export function isCandidate({ name }: SqlFunction, index: number): boolean {
  if (name === 'iif') return index > 0
  return index !== 1 || (name !== 'lag' && name !== 'lead')
}

export const truncationParts = ['year', 'quarter', 'month', 'week', 'day', 'hour', 'minute', 'second'] as const
export const dateParts = [...truncationParts, 'dow', 'isodow', 'doy', 'epoch'] as const
export type DatePart = (typeof dateParts)[number]

export function datePartOf(word: string | undefined): DatePart | undefined {
  const singular = word?.toLowerCase().replace(/s$/, '')
  return dateParts.find((part) => part === singular)
}
