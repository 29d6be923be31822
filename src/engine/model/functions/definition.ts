import type { ExpressionType } from '../values/types'

/**
 * What an argument is used as, which decides how it is converted:
 * - `shown`: anything, as text, and `bytes`: text or a blob
 * - `whole`: a count or a position, and `quantity`: a number or an interval
 * - `moment`: a date or a datetime, and `clock`: those or a time
 * - `candidate`: one of the values that the call may return, which all take one type
 */
export type Takes =
  | 'text'
  | 'shown'
  | 'bytes'
  | 'number'
  | 'real'
  | 'whole'
  | 'quantity'
  | 'moment'
  | 'clock'
  | 'condition'
  | 'candidate'
  | 'any'

export interface Parameter {
  readonly name: string
  readonly takes: Takes
  readonly isOptional?: boolean
  /** Any number of further arguments are like this one. */
  readonly repeats?: boolean
}

/**
 * A type, or how it follows from the arguments:
 * - `first`: the first argument's, and `common`: that of the candidates
 * - `sum`, `mean` and `remainder`: as for `+`, for `/` with the fraction kept, and for `%`
 * - `rounded`: the first argument's kind of number, with the places that the second asks for
 * - `json`: whatever the JSON holds
 */
export type ResultRule = ExpressionType | 'first' | 'common' | 'sum' | 'mean' | 'remainder' | 'rounded' | 'json'

interface Traits {
  readonly synonyms?: readonly string[]
  /** Two calls with the same arguments may differ. */
  readonly varies?: 'clock' | 'random'
  /** It can give a value though an argument is NULL. */
  readonly takesNull?: boolean
  /** It can't be used with DISTINCT. */
  readonly refusesDistinct?: boolean
  /** A window's frame means nothing to it. */
  readonly ignoresFrame?: boolean
  /** It summarises the one term of its WITHIN GROUP (ORDER BY …). */
  readonly isOrdered?: boolean
}

/** For `help`: the words that finish "The function gives …", and the arguments of an example call. */
type Help = readonly [gives: string, example: string]

export interface FunctionDefinition extends Traits {
  /** An aggregate may also be given a window. */
  readonly kind: 'scalar' | 'aggregate' | 'window'
  readonly parameters: readonly Parameter[]
  readonly result: ResultRule
  readonly help: Help
}

function ofKind(kind: FunctionDefinition['kind']) {
  return (parameters: readonly Parameter[], result: ResultRule, help: Help, traits?: Traits): FunctionDefinition => ({
    kind,
    parameters,
    result,
    help,
    ...traits,
  })
}

export const scalar = ofKind('scalar')
export const aggregate = ofKind('aggregate')
export const windowed = ofKind('window')

function taking(takes: Takes, usualName: string) {
  return (name = usualName): Parameter => ({ name, takes })
}

export const takes = {
  text: taking('text', 'text'),
  shown: taking('shown', 'value'),
  bytes: taking('bytes', 'text'),
  number: taking('number', 'number'),
  real: taking('real', 'number'),
  whole: taking('whole', 'length'),
  quantity: taking('quantity', 'number'),
  moment: taking('moment', 'moment'),
  clock: taking('clock', 'moment'),
  condition: taking('condition', 'condition'),
  candidate: taking('candidate', 'value'),
  any: taking('any', 'value'),
}

export const optional = (parameter: Parameter): Parameter => ({ ...parameter, isOptional: true })
export const repeated = (parameter: Parameter): Parameter => ({ ...parameter, repeats: true })
