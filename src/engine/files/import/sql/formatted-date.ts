import type { Expression } from '../../../language/syntax/expression'
import { unambiguousDate } from '../date-spellings'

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
