import type { summaryFunctions } from '../../model/functions/summaries'
import { bound, call, negation, nullTerm, numberTerm, ofType } from '../base/fragment'
import type { Spelling, Spellings } from '../base/printer'
import { castTo } from '../exports/export-dialect'
import { asNumber, toFifteenDigits, withoutNoise } from '../storage/decimals'
import { pickByKey, singleKey } from '../storage/domains'
import { everywhere, inSqlite, missing } from './spelling'

const overRows: Spelling = (args, { name, summary }) => summary(name, args)
const overRowsAs =
  (name: string): Spelling =>
  (args, { summary }) =>
    summary(name, args)

const storedSum: Spelling = ([value = nullTerm], { name, summary }) => {
  const number = asNumber(value)
  if (value.typing.type !== 'decimal') return summary(name, [number])
  const sum = withoutNoise(summary('total', [number]), summary(name === 'total' ? name : 'sum', [call('abs', number)]))
  return toFifteenDigits(name === 'avg' ? `${sum} / ${summary('count', [number])}` : sum)
}

function extreme(ofConditions: string): Spellings {
  return {
    ...everywhere(overRows),
    storage: ([value = nullTerm], { name, summary, printer }) =>
      pickByKey([value], value.typing, printer, (values) => summary(name, values)),
    postgres: (args, { name, summary, result: { type } }) =>
      type === 'blob' ? undefined : summary(type === 'bool' ? ofConditions : name, args),
  }
}

function ofConditions(name: 'min' | 'max'): Spellings {
  const storage: Spelling = ([value = nullTerm], { summary }) => summary(name, [negation(negation(value))])
  return { ...everywhere(overRowsAs(name)), storage, postgres: overRows }
}

const onReals: Spelling = ([value = nullTerm], { name, summary, printer }) =>
  summary(name, [castTo('real', value, printer)])

const spread: Spellings = {
  storage: ([value = nullTerm], { name, summary }) => {
    const number = asNumber(value)
    const count = summary('count', [number])
    const squares = summary('total', [call('pow', number, numberTerm(2))])
    const scatter = withoutNoise(
      `${count} * ${squares} - pow(${summary('total', [number])}, 2)`,
      `${count} * ${squares}`,
    )
    const variance = `(max(${scatter}, 0.0) / ${count} / (${count} - ${name.endsWith('samp') ? 1 : 0}))`
    return name.startsWith('var') ? variance : `sqrt${variance}`
  },
  sqlite: missing,
  postgres: onReals,
  mysql: onReals,
}

const neighbour: Spellings = {
  ...everywhere(overRows),
  // MariaDB takes no fallback.
  mysql: ([value = nullTerm, offset = numberTerm(1), fallback], { name, summary }) => {
    const found = summary(name, [value, offset])
    return fallback
      ? `CASE WHEN ${summary(name, [numberTerm(1), offset])} IS NULL THEN ${fallback.sql} ELSE ${found} END`
      : found
  },
}

/** MariaDB would show only ten places. */
const proportion = {
  ...everywhere(overRows),
  mysql: (args, site) => `CAST(${overRows(args, site)} AS DOUBLE)`,
} satisfies Spellings

const comma = { sql: "','", typing: { type: 'text' } } as const
const asJson: Spellings = {
  ...inSqlite(overRows),
  storage: (args, { name, summary }) => summary(name, args.map(asNumber)),
}

export const summarySpellings: Record<keyof typeof summaryFunctions, Spellings> = {
  count: {
    ...everywhere(overRows),
    storage: (args, { node, summary, printer }) =>
      summary('count', node.distinct ? args.map((term) => singleKey(term, printer)) : args),
  },
  sum: {
    ...everywhere(overRows),
    storage: storedSum,
    postgres: (args, { summary, result, printer }) =>
      result.type === 'int' ? castTo('int', ofType(summary('sum', args), 'int'), printer) : summary('sum', args),
  },
  total: { ...everywhere((args, { summary }) => `coalesce(${summary('sum', args)}, 0.0)`), storage: storedSum },
  avg: { ...everywhere(overRows), storage: storedSum, mysql: onReals },
  min: extreme('bool_and'),
  max: extreme('bool_or'),
  group_concat: {
    storage: ([value = nullTerm, separator], { node, name, summary }) => {
      if (!node.distinct || !separator) return summary(name, separator ? [value, separator] : [value])
      // With DISTINCT the storage joins only by commas, so each value carries a mark that tells those from its own.
      const marked = summary(name, [{ sql: `${bound(value)} || char(31)` }])
      return `rtrim(replace(${marked}, char(31) || ',', ${separator.sql}), char(31))`
    },
    sqlite: (args, site) => (site.node.distinct && args.length > 1 ? undefined : overRows(args, site)),
    postgres: ([value = nullTerm, separator = comma], { node, summary }) =>
      node.distinct && node.orderBy?.length ? undefined : summary('string_agg', [value, separator]),
    mysql: ([value = nullTerm, separator], { node, name, summary }) =>
      node.over || (separator && !separator.typing.literal)
        ? undefined
        : summary(name, [value], (order) => `${order} SEPARATOR ${(separator ?? comma).sql}`),
  },
  var_samp: spread,
  var_pop: spread,
  stddev_samp: spread,
  stddev_pop: spread,
  bool_and: ofConditions('min'),
  bool_or: ofConditions('max'),
  json_group_array: asJson,
  json_group_object: asJson,
  row_number: everywhere(overRows),
  rank: everywhere(overRows),
  dense_rank: everywhere(overRows),
  percent_rank: proportion,
  cume_dist: proportion,
  ntile: everywhere(overRows),
  lag: neighbour,
  lead: neighbour,
  first_value: everywhere(overRows),
  last_value: everywhere(overRows),
  nth_value: everywhere(overRows),
}
