import { aggregate, type FunctionDefinition, optional, type ResultRule, repeated, takes, windowed } from './definition'

const { any, candidate, condition, number, quantity, real, shown, text, whole } = takes
const refusesDistinct = true
const ignoresFrame = true
const ordered = { isOrdered: true, refusesDistinct }
const neighbour = [candidate(), optional(whole('offset')), optional(candidate('fallback'))]

const spread = (gives: string, synonyms?: string[]): FunctionDefinition =>
  aggregate([real()], 'real', [gives, 'weight'], { synonyms, refusesDistinct })

const ranking = (result: ResultRule, gives: string): FunctionDefinition =>
  windowed([], result, [gives, ''], { ignoresFrame })

/** The functions that look at many rows. */
export const summaryFunctions = {
  count: aggregate([repeated(optional(any()))], 'int', [
    'the number of values that are not NULL, or with * the number of rows',
    '*',
  ]),
  sum: aggregate([quantity()], 'sum', ['the values added up, or NULL when there are none', 'weight']),
  total: aggregate([number()], 'mean', ['the values added up, or 0 when there are none', 'weight']),
  avg: aggregate([quantity()], 'mean', ['the mean of the values', 'weight']),
  min: aggregate([any()], 'first', ['the smallest value', 'weight']),
  max: aggregate([any()], 'first', ['the largest value', 'weight']),
  group_concat: aggregate([shown(), optional(text('separator'))], 'text', ['the values joined as text', "name, ', '"], {
    synonyms: ['string_agg', 'listagg'],
  }),
  percentile_cont: aggregate(
    [real('fraction')],
    'real',
    ['the value that lies so far through the sorted values, between two if need be', '0.5'],
    ordered,
  ),
  percentile_disc: aggregate(
    [real('fraction')],
    'first',
    ['the first of the sorted values that lies so far through them', '0.5'],
    ordered,
  ),
  var_samp: spread('the variance of a sample', ['variance']),
  var_pop: spread('the variance of a whole population'),
  stddev_samp: spread('the standard deviation of a sample', ['stddev', 'stdev']),
  stddev_pop: spread('the standard deviation of a whole population'),
  bool_and: aggregate([condition()], 'bool', ['whether the condition is true of every row', 'weight > 4'], {
    synonyms: ['every'],
  }),
  bool_or: aggregate([condition()], 'bool', ['whether the condition is true of any row', 'weight > 4']),
  json_group_array: aggregate([any()], 'text', ['a JSON array of the values', 'name']),
  json_group_object: aggregate(
    [text('name'), any()],
    'text',
    ['a JSON object with a member for each row', 'name, weight'],
    {
      refusesDistinct,
    },
  ),
  row_number: ranking('int', 'the place of the row: 1, 2, 3'),
  rank: ranking('int', 'the place of the row, with a gap after a tie: 1, 1, 3'),
  dense_rank: ranking('int', 'the place of the row, with no gap after a tie: 1, 1, 2'),
  percent_rank: ranking('real', 'the rank of the row, from 0 to 1'),
  cume_dist: ranking('real', 'the share of rows up to this one and its ties'),
  ntile: windowed([whole('groups')], 'int', ['which of so many equal groups the row is in', '2'], { ignoresFrame }),
  lag: windowed(neighbour, 'common', ['the value from an earlier row', 'name'], { ignoresFrame }),
  lead: windowed(neighbour, 'common', ['the value from a later row', 'name'], { ignoresFrame }),
  first_value: windowed([any()], 'first', ['the value from the first row of the window', 'name']),
  last_value: windowed([any()], 'first', ['the value from the last row of the window', 'name']),
  nth_value: windowed([any(), whole('position')], 'first', ['the value from that row of the window', 'name, 2']),
}
