import { repeated, scalar, takes } from './definition'

const { any, candidate, condition } = takes
const takesNull = true
const hint = 'the value unchanged, as a hint for planning the query'

export const choiceFunctions = {
  coalesce: scalar([repeated(candidate())], 'common', ['the first value that is not NULL', "NULL, 'unknown'"], {
    takesNull,
  }),
  ifnull: scalar(
    [candidate(), candidate('fallback')],
    'common',
    ['the value, or for NULL the fallback', "NULL, 'none'"],
    {
      synonyms: ['nvl', 'isnull'],
      takesNull,
    },
  ),
  iif: scalar(
    [condition(), candidate('then'), candidate('otherwise')],
    'common',
    ['one value if the condition is true, and otherwise the other', "2 > 1, 'yes', 'no'"],
    { synonyms: ['if'], takesNull },
  ),
  nullif: scalar(
    [candidate(), candidate('unwanted')],
    'common',
    ['the value, or NULL if it is the unwanted one', '0, 0'],
    {
      takesNull,
    },
  ),
  greatest: scalar([repeated(candidate())], 'common', ['the largest value, or NULL if any is NULL', '3, 9, 4']),
  least: scalar([repeated(candidate())], 'common', ['the smallest value, or NULL if any is NULL', '3, 9, 4']),
  grouping: scalar([any('term')], 'int', ['1 in a subtotal row that leaves the term out, and otherwise 0', 'species'], {
    takesNull,
  }),
  likely: scalar([any()], 'first', [hint, '2 > 1']),
  unlikely: scalar([any()], 'first', [hint, '2 > 1']),
  likelihood: scalar([any(), any('probability')], 'first', [hint, '2 > 1, 0.5']),
}
