import { queryMessages } from '../../messages/query'
import type { summaryFunctions } from '../../model/functions/summaries'
import { refuse } from '../../model/outcome'
import {
  bound,
  call,
  infix,
  list,
  nullTerm,
  numberOf,
  numberTerm,
  ofType,
  rank,
  type Sql,
  type Term,
} from '../base/fragment'
import { printExpression } from '../base/print-expression'
import { orderClause, printOrder, printSortKeys } from '../base/print-select'
import type { CallSite, Spelling, Spellings } from '../base/printer'
import { castTo } from '../exports/export-dialect'
import { larger } from '../storage/arithmetic'
import { areFewPlaces, asNumber, placesOf, spelledDecimal, withoutNoise } from '../storage/decimals'
import { pickByKey, singleKey } from '../storage/domains'
import { intervalFrom, scaledInterval } from '../storage/intervals'
import { everywhere, inSqlite, inStorage, missing, requiring } from './spelling'

const overRows: Spelling = (args, { name, summary }) => summary(name, args)
const overRowsAs =
  (name: string): Spelling =>
  (args, { summary }) =>
    summary(name, args)

const storedSum: Spelling = ([value = nullTerm], site) => {
  const { name, summary, printer } = site
  const { type } = value.typing
  if (type === 'interval') return intervalSum(value, site)
  // The sum is rounded, so a product in it need not be.
  const [product, further] = value.working?.addends ?? []
  const number = product && !further ? product.value : asNumber(value)
  if (type === 'int' && name === 'avg')
    return spelledDecimal(summary(name, [value]), { places: '1', isQuotient: true }, printer)
  if (type !== 'decimal') return summary(name, [number])
  const each = placesOf(value, printer)
  const places = /^\d+$/.test(each) ? each : `ifnull(${summary('max', [{ sql: each }]).sql}, 0)`
  const isQuotient = name === 'avg' || value.working?.isQuotient
  const added = summary(name === 'total' ? name : 'sum', [number])
  const magnitude = (): string => summary(name === 'total' ? name : 'sum', [call('abs', number)]).sql
  const sum =
    areFewPlaces(places) && !value.working?.isQuotient
      ? `round(${added.sql}, ${places})`
      : withoutNoise(added.sql, magnitude())
  if (name !== 'avg') return spelledDecimal({ ...added, sql: sum }, { places, isQuotient }, printer)
  return spelledDecimal(
    { ...added, sql: `${sum} / ${summary('count', [number]).sql}` },
    { places: larger(places, '1'), isQuotient },
    printer,
  )
}

function intervalSum(value: Term, { name, node, summary, printer }: CallSite): Sql {
  if (node.distinct) refuse(queryMessages.noDistinct(name), node)
  const part = (at: number): string => summary('sum', [{ sql: `(${bound(value)} ->> ${at})` }]).sql
  const count = summary('count', [value])
  const sum = { ...count, sql: intervalFrom(part(0), part(1), part(2)) }
  return name === 'avg' ? scaledInterval(sum, '/', count, printer) : sum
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
  return { ...everywhere(overRowsAs(name)), postgres: overRows }
}

const onReals: Spelling = ([value = nullTerm], { name, summary, printer }) =>
  summary(name, [castTo('real', value, printer)])

const spread: Spellings = {
  // Measured from the mean, large values that lie close together keep their digits when they are squared.
  // A window's frame may lie far from the mean of all the rows, and is measured from zero when that is nearer.
  storage: ([value = nullTerm], { name, node, summary, ahead }) => {
    const count = summary('count', [value]).sql
    const squares = (number: Sql): string => `${count} * ${summary('total', [call('pow', number, numberTerm(2))]).sql}`
    const scatterOf = (number: Sql): string =>
      withoutNoise(`${squares(number)} - pow(${summary('total', [number]).sql}, 2)`, squares(number))
    const centred = infix(value, '-', { sql: ahead(`avg(${value.sql})`) }, rank.sum)
    const scatter = node.over
      ? `iif(${squares(value)} < ${squares(centred)}, ${scatterOf(value)}, ${scatterOf(centred)})`
      : scatterOf(centred)
    const variance = `(max(${scatter}, 0.0) / ${count} / (${count} - ${name.endsWith('samp') ? 1 : 0}))`
    return name.startsWith('var') ? variance : `sqrt${variance}`
  },
  sqlite: missing,
  postgres: onReals,
  mysql: onReals,
}

const percentile: Spellings = {
  // Each value learns its place in its group, and then the one or two places that are wanted are picked out.
  ...inStorage(
    requiring(
      0,
      (fraction) => `${fraction} BETWEEN 0 AND 1`,
      ([fraction = nullTerm], { name, node, summary, ahead, printer }) => {
        const [term] = node.orderBy ?? []
        if (!term) return undefined
        const value = printExpression(term.expression, printer)
        const place = ahead('row_number()', printSortKeys(value, { ...term, nulls: 'last' }, printer).join(', '))
        const count = ahead(`count(${value.sql})`)
        if (name === 'percentile_disc')
          return summary('max', [
            { sql: `iif(${place} = max(1, ceil(${fraction.sql} * ${count})), ${value.sql}, NULL)` },
          ])
        return summary('sum', [
          { sql: `${bound(value)} * max(0, 1 - abs(${place} - 1 - ${fraction.sql} * (${count} - 1)))` },
        ])
      },
    ),
  ),
  postgres: (args, { name, node, printer }) =>
    node.filter
      ? undefined
      : `${name}(${list(args)}) WITHIN GROUP (${orderClause(printOrder(node.orderBy ?? [], printer), '')})`,
}

function neighbour(opposite: 'lag' | 'lead'): Spellings {
  return {
    ...everywhere(overRows),
    // The storage looks the other way only as far as it happens to have read.
    storage([value = nullTerm, offset, ...fallback], { name, summary }) {
      if (!offset || (numberOf(offset) ?? -1) >= 0)
        return summary(name, offset ? [value, offset, ...fallback] : [value])
      const found = (which: string): string =>
        summary(which, [value, { sql: `abs(ifnull(${offset.sql}, 0))` }, ...fallback]).sql
      return `CASE ${bound(offset)} < 0 WHEN 1 THEN ${found(opposite)} WHEN 0 THEN ${found(name)} END`
    },
    // MariaDB takes no fallback.
    mysql([value = nullTerm, offset = numberTerm(1), fallback], { name, summary }) {
      const found = summary(name, [value, offset])
      return fallback
        ? `CASE WHEN ${summary(name, [numberTerm(1), offset]).sql} IS NULL THEN ${fallback.sql} ELSE ${found.sql} END`
        : found
    },
  }
}

/** MariaDB would show only ten places. */
const proportion = {
  ...everywhere(overRows),
  mysql: (args, { name, summary }) => `CAST(${summary(name, args).sql} AS DOUBLE)`,
} satisfies Spellings

const comma = { sql: "','", typing: { type: 'text' } } as const
const asJson: Spellings = {
  ...inSqlite(overRows),
  storage: (args, { name, summary }) => summary(name, args.map(asNumber)),
}

export const summarySpellings: Record<keyof typeof summaryFunctions, Spellings> = {
  count: {
    ...everywhere((args, site) => (args.length > 1 ? undefined : overRows(args, site))),
    mysql: overRows,
    storage(args, { node, summary, printer }) {
      const keys = node.distinct ? args.map((term) => singleKey(term, printer)) : args
      // A row with a NULL in it is not counted.
      return summary(
        'count',
        keys.length > 1 ? [{ sql: keys.map(({ sql }) => `nullif(quote(${sql}), 'NULL')`).join(" || ',' || ") }] : keys,
      )
    },
  },
  sum: {
    ...everywhere(overRows),
    storage: storedSum,
    postgres: (args, { summary, result, printer }) =>
      result.type === 'int' ? castTo('int', ofType(summary('sum', args), 'int'), printer) : summary('sum', args),
  },
  total: { ...everywhere((args, { summary }) => `coalesce(${summary('sum', args).sql}, 0.0)`), storage: storedSum },
  avg: { ...everywhere(overRows), storage: storedSum, mysql: onReals },
  min: extreme('bool_and'),
  max: extreme('bool_or'),
  group_concat: {
    storage: ([value = nullTerm, separator], { node, name, summary }) => {
      if (!node.distinct || !separator) return summary(name, separator ? [value, separator] : [value])
      // With DISTINCT the storage joins only by commas, so each value carries a mark that tells those from its own.
      const marked = summary(name, [{ sql: `${bound(value)} || char(31)` }])
      return `rtrim(replace(${marked.sql}, char(31) || ',', ${separator.sql}), char(31))`
    },
    sqlite: (args, site) => (site.node.distinct && args.length > 1 ? undefined : overRows(args, site)),
    postgres: ([value = nullTerm, separator = comma], { node, summary }) =>
      node.distinct && node.orderBy?.length ? undefined : summary('string_agg', [value, separator]),
    mysql: ([value = nullTerm, separator], { node, name, summary }) =>
      node.over || (separator && !separator.typing.literal)
        ? undefined
        : summary(name, [value], (order) => `${order} SEPARATOR ${(separator ?? comma).sql}`),
  },
  percentile_cont: percentile,
  percentile_disc: percentile,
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
  lag: neighbour('lead'),
  lead: neighbour('lag'),
  first_value: everywhere(overRows),
  last_value: everywhere(overRows),
  nth_value: everywhere(overRows),
}
