import { queryMessages } from '../../messages/query'
import { unsupported } from '../../messages/syntax-unsupported'
import { typeProblems } from '../../messages/typing'
import {
  type DatePart,
  datePartOf,
  dateParts,
  intervalParts,
  timeParts,
  truncationParts,
} from '../../model/functions/calendar'
import { type FunctionName, type SqlFunction, takenAs } from '../../model/functions/catalogue'
import type { Takes } from '../../model/functions/definition'
import { sameName } from '../../model/names'
import { integerPattern } from '../../model/values/numbers'
import { type ExpressionType, isNumeric } from '../../model/values/types'
import type { Call } from '../syntax/tree'
import { arithmeticTyping } from '../types/arithmetic'
import { computedTyping, implicitly, nullTyping, passedOn, spelledType, stringOf, type Typing } from '../types/typing'
import { complain, convertTo, fitOperand, sideOf, unite } from './operands'
import type { Resolver } from './scope'

/** A call whose arguments have been resolved, but not yet fitted to their parameters. */
interface Site {
  readonly call: Call
  readonly args: readonly Typing[]
  readonly resolver: Resolver
}

/** Where a function's parameters or result depend on its arguments. What is left out follows the catalogue. */
interface Overload {
  readonly takes?: readonly (Takes | undefined)[]
  readonly result?: Typing
}

function requirePart(
  parts: readonly string[],
  { call, args: [word = nullTyping], resolver }: Site,
  type?: ExpressionType,
): DatePart | undefined {
  const part = datePartOf(stringOf(word))
  if (!parts.includes(part ?? '')) complain(call.args[0] ?? call, typeProblems.noSuchPart(parts, type), resolver)
  return part
}

/** The days between two moments are read as an interval. */
function asInterval({ call, args, resolver }: Site, at: number): boolean {
  const node = call.args[at]
  if (node && args[at]?.form === 'days') convertTo(node, implicitly('interval'), resolver)
  return args[at]?.form === 'days' || args[at]?.type === 'interval'
}

/** SQLite's own functions also take a real as a Julian day, and with a change such as 'unixepoch' any number. */
function stepped(at: number, takes: Takes): (site: Site) => Overload {
  return ({ args }) => {
    const { type } = args[at] ?? nullTyping
    const isCount = isNumeric(type) && (type === 'real' || args.length > at + 1)
    return { takes: [...Array<undefined>(at), isCount ? 'real' : takes] }
  }
}

function toPlaces({ args: [number, places] }: Site): Overload {
  return number?.type === 'int' ? { result: { type: 'decimal', scale: placesAsked(places) } } : {}
}

function inUnits(site: Site): Overload {
  requirePart(truncationParts, site)
  return {}
}

const duration = (site: Site): Overload => (asInterval(site, 0) ? { takes: ['any'] } : {})

function formatted({ call, args: [format = nullTyping, ...values], resolver }: Site): Overload {
  if (isNumeric(format.type) && values.length === 1) return { takes: ['number', 'whole'] }
  const marks = stringOf(format)
    ?.match(/%[-+ #!,\d.*l]*.?/gs)
    ?.filter((mark) => mark !== '%%')
  const takes = marks?.flatMap((mark): Takes[] => {
    const value = /[sqQwzc]$/.test(mark) ? 'shown' : /[diuxXo]$/.test(mark) ? 'whole' : 'real'
    if (value === 'real' && !/[feEgG]$/.test(mark)) complain(call, queryMessages.unknownFormat(mark), resolver)
    return [...Array.from(mark.matchAll(/\*/g), (): Takes => 'whole'), value]
  })
  if (takes && takes.length > values.length)
    complain(call, typeProblems.formatValues(takes.length, values.length), resolver)
  return { takes: ['text', ...(takes ?? [])] }
}

const overloads: Partial<Record<FunctionName, (site: Site) => Overload>> = {
  substr({ call, args: [text, start, length], resolver }) {
    const isPattern =
      start?.type === 'text' &&
      (start.form !== 'open' ||
        (sameName(call.name.text, 'substring') && length?.type !== 'int') ||
        !integerPattern.test(stringOf(start) ?? ''))
    if (isPattern) complain(call, unsupported('patternParts'), resolver)
    return text?.type === 'blob' ? { result: { type: 'blob' } } : {}
  },
  printf: formatted,
  round: toPlaces,
  trunc: (site) => (site.args.length > 1 ? toPlaces(site) : {}),
  total: ({ args: [number] }) => (number?.type === 'decimal' ? {} : { takes: ['real'] }),
  group_concat: ({ call }) => (sameName(call.name.text, 'string_agg') ? { takes: ['text'] } : {}),
  extract(site) {
    const [, moment = nullTyping] = site.args
    const type = asInterval(site, 1) ? 'interval' : (spelledType(moment) ?? moment.type)
    const part = requirePart(type === 'interval' ? intervalParts : type === 'time' ? timeParts : dateParts, site, type)
    const takes = type === 'interval' ? 'any' : timeParts.some((each) => each === part) ? 'clock' : 'moment'
    const hasFraction = part === 'epoch' || part === 'second' || part === 'millisecond'
    return { takes: [undefined, takes], result: computedTyping(hasFraction ? undefined : 0) }
  },
  date_trunc: inUnits,
  timestampdiff: inUnits,
  hour: duration,
  minute: duration,
  second: duration,
  date: stepped(0, 'moment'),
  datetime: stepped(0, 'moment'),
  time: stepped(0, 'clock'),
  julianday: stepped(0, 'clock'),
  strftime: stepped(1, 'clock'),
  unixepoch: (site) => ({
    ...stepped(0, 'clock')(site),
    result: { type: site.args.some((change) => /^subsec/i.test(stringOf(change) ?? '')) ? 'real' : 'int' },
  }),
  to_char: ({ args: [value] }) => ({ takes: [isNumeric(value?.type) ? 'number' : 'clock'] }),
  to_timestamp: ({ args }) => (args.length === 1 ? { takes: ['real'] } : {}),
  str_to_date({ args: [, format = nullTyping] }) {
    const [hasDay, hasClock] = [/%[YymcdeMbD]/, /%[HhIklisSTr]/].map((codes) => codes.test(stringOf(format) ?? ''))
    return { result: { type: !hasClock ? 'date' : hasDay ? 'datetime' : 'time' } }
  },
}

function placesAsked(places: Typing | undefined): number | undefined {
  return !places ? 0 : typeof places.value === 'bigint' ? Math.min(Math.max(Number(places.value), 0), 30) : undefined
}

/** Fits a call's arguments to its function, and gives the typing of its result. */
export function typeCall(call: Call, definition: SqlFunction, given: readonly Typing[], resolver: Resolver): Typing {
  const { text: name } = call.name
  const { takes = [], result } = overloads[definition.name]?.({ call, args: given, resolver }) ?? {}
  const args = call.args.map((node, at) => fitOperand(node, takes[at] ?? takenAs(definition, at), name, resolver))
  const sorted = definition.isOrdered ? call.orderBy?.[0]?.expression : undefined
  const [first = nullTyping, second] = sorted
    ? [fitOperand(sorted, definition.result === 'real' ? 'real' : 'any', name, resolver)]
    : args
  if (result) return result
  switch (definition.result) {
    case 'json':
      return { form: 'json' }
    case 'first':
      return passedOn(first)
    case 'common': {
      const candidates = call.args.filter((_, at) => takenAs(definition, at) === 'candidate')
      return unite(
        candidates.map((node) => sideOf(node, resolver)),
        name,
        call,
        resolver,
      )
    }
    case 'sum':
      return first.type === 'decimal' ? computedTyping(first.scale) : passedOn(first)
    case 'mean':
      return first.type === 'int' || first.type === 'decimal'
        ? computedTyping()
        : { type: first.type, form: first.form === 'days' ? 'days' : undefined }
    case 'rounded':
      return first.type === 'decimal' ? computedTyping(placesAsked(second)) : { type: first.type }
    case 'remainder':
      return arithmeticTyping('%', first, second ?? first) ?? nullTyping
    default:
      return { type: definition.result }
  }
}
