import type { Takes } from '../model/functions/definition'
import type { Problem, Warning } from '../model/outcome'
import { type ExpressionType, isMoment, isNumeric, type ResultType } from '../model/values/types'
import { counted } from './phrases'
import { typeWords } from './types'

type Type = ExpressionType | undefined

const intervalWords = {
  example: "INTERVAL '2 hours'",
  advice: "An interval is written like '2 hours', '1 year 3 days' or '01:30:00'.",
}
const wordsFor = (type: ResultType = 'text'): { example?: string; advice: string } =>
  type === 'interval' ? intervalWords : typeWords[type]

const needs: Readonly<Partial<Record<Takes, string>>> = {
  number: 'a number',
  real: 'a number',
  quantity: 'a number',
  whole: 'a whole number',
  moment: 'a date or datetime',
  clock: 'a date, datetime or time',
  condition: 'a condition, which is true or false',
}

function mendArgument(takes: Takes, value: string, type: Type): string {
  if (takes === 'condition') return `Compare it with something, as in ${value} = ${wordsFor(type).example}.`
  if (takes === 'moment' || takes === 'clock')
    return "Give a date, such as DATE '2024-03-01', or build one with make_date(year, month, day)."
  if (!needs[takes]) return `Write hex(${value}) or CAST(${value} AS text).`
  if (type === 'text')
    return `If the text holds numbers, write CAST(${value} AS ${takes === 'whole' ? 'int' : 'decimal'}). To count values, use count.`
  return type === 'blob'
    ? `For its size, write length(${value}).`
    : `Take a number out of it, as in extract(${isMoment(type) ? 'year' : 'epoch'} FROM ${value}), or use min and max.`
}

function mendOperator(operator: string, left: string, right: string): string {
  if (left === 'text' || right === 'text') {
    const conversion = "CAST(… AS decimal), or for a date DATE '2024-03-01'"
    return operator === '+'
      ? `To join text, write || in place of +. To add it, convert it with ${conversion}.`
      : `Convert the text first, with ${conversion}.`
  }
  if (left === 'blob' || right === 'blob') return 'Arithmetic is for numbers, dates, times and intervals.'
  return "Move a date by whole days, as in d + 7, and a date or time by an interval, as in d + INTERVAL '2 hours'. Two of one type can be subtracted."
}

/** Expressions whose types don't fit together. Values arrive as the user would type them. */
export const typeProblems = {
  operator: (operator: string, left: string, right: string): Problem => ({
    code: 'wrong_operand_type',
    message: `There is no such operation as ${left} ${operator} ${right}.`,
    hint: mendOperator(operator, left, right),
  }),
  argument: (user: string, takes: Takes, value: string, type: Type): Problem => ({
    code: (takes === 'moment' || takes === 'clock') && isNumeric(type) ? 'part_of_number' : 'wrong_argument_type',
    message: `${user} needs ${needs[takes] ?? 'text'}, and ${value === '…' ? 'this' : value} has the type ${type}.`,
    hint: mendArgument(takes, value, type),
  }),
  comparison: (left: Type, right: Type): Problem => ({
    code: 'unlike_types',
    message: `A value of the type ${left} can't be compared with one of the type ${right}.`,
    hint:
      isMoment(left) && isNumeric(right)
        ? "Put a date in single quotes, as in '2024-03-01', or compare a part of it, as in extract(year FROM …)."
        : `Compare it with a value like ${wordsFor(left).example}, or convert one side with CAST.`,
  }),
  branches: (user: string, first: Type, second: Type): Problem => ({
    code: 'mixed_types',
    message: `${user} must give one type, and here it mixes ${first} and ${second}.`,
    hint: 'Convert one of them, as in CAST(… AS text).',
  }),
  literal: (value: string, type: ResultType, isBranch = false): Problem => ({
    code: 'invalid_literal',
    message: `${value} meets a value of the type ${type}, and is not one itself.`,
    hint: `${wordsFor(type).advice}${isBranch ? ' To show both as text, put CAST(… AS text) around the other value.' : ''}`,
  }),
  impossibleCast: (value: string, type: ResultType): Problem => ({
    code: 'impossible_cast',
    message: `${value} can't be cast to ${type}.`,
    hint: wordsFor(type).advice,
  }),
  noSuchCast: (from: Type, to: Type): Problem => ({
    code: 'impossible_cast',
    message: `A value of the type ${from} can't be cast to ${to}.`,
    hint: isNumeric(to) ? mendArgument('number', '…', from) : `Spell it as text first. ${wordsFor(to).advice}`,
  }),
  noSuchPart: (parts: readonly string[], type: Type): Problem => ({
    code: 'no_such_date_part',
    message: `This is not a part of ${type === 'interval' ? 'the time between two moments' : type === 'time' ? 'a time of day' : 'a date'}.`,
    hint: `Use one of ${parts.map((part) => `'${part}'`).join(', ')}.`,
  }),
  withinGroup: (name: string): Problem => ({
    code: 'wrong_arguments',
    message: `${name} needs one value to sort by, and takes no OVER.`,
    hint: `Write ${name}(0.5) WITHIN GROUP (ORDER BY price).`,
  }),
  formatValues: (wanted: number, given: number): Problem => ({
    code: 'invalid_format',
    message: `The format has places for ${counted(wanted, 'value')}, and is given ${given}.`,
    hint: 'Give one value for each % mark, and write %% for a percent sign.',
  }),
}

/** Expressions that run here, though PostgreSQL would refuse them or answer otherwise. */
export const typeWarnings = {
  comparison: (subject: string, type: Type, other: string, otherType: Type): Warning => ({
    code: 'unlike_types',
    message: `This compares unlike types: ${subject} is ${type} and ${other} is ${otherType}. Compare it with a value like ${wordsFor(type).example}, or convert one side with CAST.`,
  }),
  converted: (value: string, type: Type, to: ExpressionType): Warning => ({
    code: 'implicit_conversion',
    message: `${value === '…' ? 'This' : value} has the type ${type}, and is read as ${to}${type === 'bool' && to !== 'text' ? ': 1 for true and 0 for false' : to === 'int' ? ', without its fraction' : to === 'bool' ? ': only 0 is false' : ''}. PostgreSQL would refuse it. Write CAST(${value} AS ${to}).`,
  }),
  textAsCondition: (value: string): Warning => ({
    code: 'value_as_condition',
    message: `${value} is text and not a condition, so it counts as false. Compare it with something.`,
  }),
  daysAdded: (): Warning => ({
    code: 'implicit_conversion',
    message:
      "A number beside a datetime counts days here, and PostgreSQL would refuse it. Write an interval, such as INTERVAL '1 day'.",
  }),
  unknownType: (written: string): Warning => ({
    code: 'unknown_type',
    message: `There is no type ${written} here, so the value is cast to text and nothing is checked.`,
  }),
  bytesAsText: (): Warning => ({
    code: 'implicit_conversion',
    message: 'The bytes are read as UTF-8 text. PostgreSQL would show them in hexadecimal, as hex(…) does.',
  }),
}

/** What only the running query finds out. */
export const valueProblems = {
  severalRows: (): Problem => ({
    code: 'several_rows',
    message: 'A subquery that is used as a value gave more than one row.',
    hint: 'To match any of its rows, write IN (SELECT …). To get one row, narrow its WHERE, use an aggregate such as max, or add ORDER BY … LIMIT 1.',
  }),
  numberTooLarge: (): Problem => ({
    code: 'number_out_of_range',
    message: 'A result is too large to be held as a number.',
    hint: 'Numbers reach about 1e308. Scale the values down first.',
  }),
  momentOutOfRange: (): Problem => ({
    code: 'date_out_of_range',
    message: 'A date would fall outside the years 1 to 9999, or an interval be far longer than that.',
    hint: 'Move it by less.',
  }),
  argument: (name: string, value: string): Problem => ({
    code: 'invalid_argument',
    message: `${name} can't be given ${value}.`,
    hint: `\`help ${name}\` shows what it takes.`,
  }),
  format: (name: string, value: string): Problem => ({
    code: 'invalid_argument',
    message: `${name} finds no real date in ${value} by this format.`,
    hint: `Give the format's fields in the order that the text has them, as in ${name}('31/01/2024', 'DD/MM/YYYY').`,
  }),
  pattern: (pattern: string): Problem => ({
    code: 'invalid_pattern',
    message: `The pattern ${pattern} is not valid.`,
    hint: 'Close every bracket, and put a repeat such as * or + after the thing that it repeats. A backslash makes a special character plain.',
  }),
}

export const valueWarnings = {
  undefinedResult: (name: string, value: string): Warning => ({
    code: 'undefined_result',
    message: `${name} has no answer for ${value}, so the result there is NULL. PostgreSQL would stop with an error. Leave such values out with WHERE or CASE.`,
  }),
  notAMoment: (value: string): Warning => ({
    code: 'not_a_date',
    message: `${value} can't be read as a date or time here, so the result there is NULL. Dates are written like '2024-02-29', and to_date reads other spellings.`,
  }),
  fromEnd: (): Warning => ({
    code: 'negative_start',
    message:
      'A negative start counts from the end of the text here, and PostgreSQL counts on before its beginning. Write right(text, n), which means the same everywhere.',
  }),
  tooWide: (value: string): Warning => ({
    code: 'number_too_wide',
    message: `${value} has more digits than the numeric(p,s) that it is cast to. It is kept whole, and PostgreSQL would refuse it. Raise the precision.`,
  }),
}
