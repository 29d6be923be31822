import { wordSet } from '../names'
import { calendarFunctions } from './calendar'
import { choiceFunctions } from './choices'
import type { FunctionDefinition, Takes } from './definition'
import { jsonFunctions } from './json'
import { numberFunctions } from './numbers'
import { summaryFunctions } from './summaries'
import { textFunctions } from './text'

const definitions = {
  ...numberFunctions,
  ...textFunctions,
  ...choiceFunctions,
  ...calendarFunctions,
  ...jsonFunctions,
  ...summaryFunctions,
}

export type FunctionName = keyof typeof definitions

export interface SqlFunction extends FunctionDefinition {
  /** The name that all of its synonyms share. */
  readonly name: FunctionName
  readonly fewest: number
  readonly most: number
  /** Its parameters as the user is shown them, such as `number, [places]`. */
  readonly signature: string
}

const mostArguments = 100

function complete(name: FunctionName): SqlFunction {
  const { parameters } = definitions[name]
  const shown = parameters.map(
    ({ name, isOptional, repeats }) => (isOptional ? `[${name}]` : name) + (repeats ? ', …' : ''),
  )
  return {
    ...definitions[name],
    name,
    fewest: parameters.filter(({ isOptional }) => !isOptional).length,
    most: parameters.some(({ repeats }) => repeats) ? mostArguments : parameters.length,
    signature: shown.join(', '),
  }
}

/** Keyed by lower-case name, synonyms included. */
export const sqlFunctions: ReadonlyMap<string, SqlFunction> = new Map(
  (Object.keys(definitions) as FunctionName[])
    .map(complete)
    .flatMap((known) => [known.name, ...(known.synonyms ?? [])].map((name) => [name, known] as const)),
)

/** `min` and `max` are aggregates of one argument, and `least` and `greatest` of more. */
export function findFunction({
  name,
  args,
}: {
  name: { text: string }
  args: readonly unknown[]
}): SqlFunction | undefined {
  const folded = name.text.toLowerCase()
  if (args.length > 1 && folded === 'min') return sqlFunctions.get('least')
  return sqlFunctions.get(args.length > 1 && folded === 'max' ? 'greatest' : folded)
}

export function takenAs({ parameters }: FunctionDefinition, index: number): Takes {
  return (parameters[index] ?? parameters.at(-1))?.takes ?? 'any'
}

/** PostgreSQL's functions that this storage has no way to compute. */
export const missingFunctions = wordSet(`
  array_agg array_length array_to_string string_to_array unnest regexp_replace regexp_match regexp_matches regexp_substr
  regexp_split_to_table regexp_split_to_array regexp_count md5 sha256 encode decode gen_random_uuid json_agg jsonb_agg
  json_build_object row_to_json to_json to_number to_tsvector to_tsquery mode corr covar_pop covar_samp width_bucket
  justify_days justify_hours justify_interval make_interval nextval currval`)
