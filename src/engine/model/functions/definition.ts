import type { ValueType } from '../values/types'

/**
 * What an argument is used as, which decides how it is converted:
 * - `bytes`: text or a blob, and `whole`: a count or a position
 * - `candidate`: one of the values that the call may return, which all take one type
 */
export type Takes = 'text' | 'bytes' | 'number' | 'whole' | 'moment' | 'condition' | 'candidate' | 'any'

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
 * - `numeric`: the first argument's kind of number, and `fraction`: decimal for a decimal, otherwise real
 * - `remainder`: as for `%`, and `any`: none
 */
export type ResultRule = ValueType | 'first' | 'common' | 'numeric' | 'fraction' | 'remainder' | 'any'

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
  bytes: taking('bytes', 'text'),
  number: taking('number', 'number'),
  whole: taking('whole', 'length'),
  moment: taking('moment', 'moment'),
  condition: taking('condition', 'condition'),
  candidate: taking('candidate', 'value'),
  any: taking('any', 'value'),
}

export const optional = (parameter: Parameter): Parameter => ({ ...parameter, isOptional: true })
export const repeated = (parameter: Parameter): Parameter => ({ ...parameter, repeats: true })
