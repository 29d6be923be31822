import type { Expression } from '../../../language/syntax/tree'
import { limits } from '../../../model/limits'
import { unambiguousDate } from '../date-spellings'

const unicodeEscape = /\\(?:\\|u?([\da-fA-F]{4})|(?:\+|U00)((?:0[\da-fA-F]|10)[\da-fA-F]{4}))/g

/**
 * The text that an expression among a row's values spells, without a query: a name in double quotes, and the calls
 * with which sqlite3 dumps control characters.
 */
export function constantText(expression: Expression): string | undefined {
  if (expression.kind === 'string') return expression.value
  if (expression.kind === 'column')
    return expression.name.quote === '"' && !expression.table ? expression.name.text : undefined
  if (expression.kind !== 'call') return undefined
  const name = expression.name.text.toLowerCase()
  if (name === 'char' || name === 'chr') {
    const [code, ...others] = expression.args
    const isPlain = code?.kind === 'number' && /^\d{1,4}$/.test(code.text) && others.length === 0
    return isPlain ? String.fromCharCode(Number(code.text)) : undefined
  }
  if (name !== 'unistr' && name !== 'replace') return undefined
  const [text, from, to] = expression.args.map(constantText)
  if (text === undefined || expression.args.length !== (name === 'unistr' ? 1 : 3)) return undefined
  if (name === 'replace') {
    if (!from || to === undefined || (to.length > from.length && text.length * to.length > limits.rowBytes))
      return undefined
    return text.split(from).join(to)
  }
  return text.replace(unicodeEscape, (_, short?: string, long?: string) => {
    const digits = short ?? long
    return digits ? String.fromCodePoint(Number.parseInt(digits, 16)) : '\\'
  })
}

const fields = new Map(
  Object.entries({
    year: 'YYYY RRRR %Y',
    month: 'MM MON MONTH %m %c %b %M',
    day: 'DD %d %e',
    hour: 'HH24 %H %k',
    minute: 'MI %i',
    second: 'SS %s %S',
  }).flatMap(([field, marks]) => marks.split(' ').map((mark) => [mark, field] as const)),
)

/** The ISO text of `TO_DATE('17-12-1980', 'DD-MM-YYYY')` or MySQL's `STR_TO_DATE`, whose format leaves nothing to guess. */
export function formattedDate(expression: Expression): string | undefined {
  if (expression.kind !== 'call' || !/^(to_date|to_timestamp|str_to_date)$/i.test(expression.name.text))
    return undefined
  const [text, format] = expression.args
  if (text?.kind !== 'string' || format?.kind !== 'string') return undefined
  const marks = format.value.match(/%.|[a-z\d]+/gi) ?? []
  const parts = text.value.match(/[\p{L}\d]+/gu) ?? []
  const names = marks.map((mark) => fields.get(mark[0] === '%' ? mark : mark.toUpperCase()))
  if (names.includes(undefined) || parts.length !== names.length) return undefined
  const part = (name: string): string => (parts[names.indexOf(name)] ?? '').padStart(2, '0')
  if (part('year').length !== 4) return undefined
  const date = /^\d+$/.test(part('month'))
    ? `${part('year')}-${part('month')}-${part('day')}`
    : unambiguousDate(`${part('day')}-${part('month')}-${part('year')}`)
  return date && names.includes('hour') ? `${date} ${part('hour')}:${part('minute')}:${part('second')}` : date
}
