import { findFunction } from '../../../../language/resolve/functions'
import type { Call } from '../../../../language/syntax/expression'
import { untranslatable } from '../../../../messages/export-sql'
import type { ValueType } from '../../../../model/values/column-type'
import { calendarCall } from './calendar-calls'
import { asCondition, asNumber, asText, cast, text, unify } from './conversions'
import { condition, translate } from './expressions'
import { orderBy, over } from './ordering'
import { scalarCall, smallInt } from './scalar-calls'
import type { Scope } from './scope'
import { giveUp, list, nullTerm, type Term, textOf, whole } from './term'

export function translateCall(node: Call, scope: Scope): Term {
  const definition = findFunction(node.name.text, node.args.length)
  const refuse = (): never => giveUp(untranslatable.call(node.name.text))
  if (!definition) return refuse()
  const { name, kind } = definition
  if (kind !== 'scalar') return summary(node, name, scope) ?? refuse()
  const args = node.args.map((arg) => translate(arg, scope))
  const type = scope.resolution.typings.get(node)?.type
  return calendarCall(name, args, scope) ?? scalarCall(name, args, type, scope) ?? refuse()
}

/** An aggregate or a window function. */
function summary(node: Call, name: string, outer: Scope): Term | undefined {
  const { dialect } = outer
  const window = outer.resolution.windows.get(node)
  const scope = window ? outer : { ...outer, groupings: outer.groupings.slice(0, -1) }
  if (window && node.distinct) return undefined
  const args = node.args.map((arg) => translate(arg, scope))
  const filter = node.filter && condition(node.filter, scope)
  const order = orderBy(node.orderBy ?? [], scope)
  const print = (target: string, [first, ...rest]: readonly Term[], type?: ValueType, ending = ''): Term => {
    // MySQL has no FILTER, but its aggregates pass over NULL.
    const isFolded = filter && dialect === 'mysql'
    const value = isFolded
      ? `CASE WHEN ${filter.sql} THEN ${first?.sql ?? 1} END`
      : (first?.sql ?? (name === 'count' ? '*' : ''))
    const inside = `${node.distinct ? 'DISTINCT ' : ''}${list([{ sql: value }, ...rest])}${ending}`
    const filtered = filter && !isFolded ? ` FILTER (WHERE ${filter.sql})` : ''
    const takesFrame = !/rank|row_number|cume_dist|ntile|lag|lead/.test(name)
    return { sql: `${target}(${inside})${filtered}${window ? over(window, takesFrame, scope) : ''}`, type }
  }
  const [value = nullTerm, second, third] = args
  const isPostgres = dialect === 'postgres'
  switch (name) {
    case 'count':
    case 'row_number':
    case 'rank':
    case 'dense_rank':
      return print(name, args, 'int')
    case 'percent_rank':
    case 'cume_dist':
      return print(name, args, 'real')
    case 'ntile':
      return print(name, [smallInt(value, scope)], 'int')
    case 'first_value':
    case 'last_value':
    case 'nth_value':
      return print(name, second ? [value, smallInt(second, scope)] : [value], value.type)
    case 'lag':
    case 'lead': {
      if (!third) return print(name, second ? [value, smallInt(second, scope)] : [value], value.type)
      const {
        terms: [shown = value, fallback = third],
        type,
      } = unify([value, third], scope)
      const offset = smallInt(second ?? whole(1), scope)
      if (dialect !== 'mysql') return print(name, [shown, offset, fallback], type)
      // MariaDB takes no fallback.
      const [marker, found] = [whole(1), shown].map((term) => print(name, [term, offset]).sql)
      return { sql: `CASE WHEN ${marker} IS NULL THEN ${fallback.sql} ELSE ${found} END`, type }
    }
    case 'min':
    case 'max':
      if (isPostgres && value.type === 'blob') return undefined
      return print(
        isPostgres && value.type === 'bool' ? (name === 'min' ? 'bool_and' : 'bool_or') : name,
        [value],
        value.type,
      )
    case 'bool_and':
    case 'bool_or':
      return print(isPostgres ? name : name === 'bool_and' ? 'min' : 'max', [asCondition(value, scope)], 'bool')
    case 'sum':
    case 'total': {
      const addend = asNumber(value, scope)
      const sum = print('sum', [addend], addend.type)
      if (name === 'total')
        return { sql: `coalesce(${sum.sql}, 0.0)`, type: addend.type === 'decimal' ? 'decimal' : 'real' }
      return isPostgres && addend.type === 'int' ? cast(sum, 'int', scope) : sum
    }
    case 'avg': {
      const addend = asNumber(value, scope)
      const type = addend.type === 'decimal' ? 'decimal' : 'real'
      return print(name, [dialect === 'mysql' ? cast(addend, 'real', scope) : addend], type)
    }
    case 'var_samp':
    case 'var_pop':
    case 'stddev_samp':
    case 'stddev_pop':
      return dialect === 'sqlite' ? undefined : print(name, [cast(asNumber(value, scope), 'real', scope)], 'real')
    case 'group_concat': {
      const [piece, separator] = [asText(value, scope), asText(second ?? text(',', scope), scope)]
      const sorted = order && ` ${order}`
      if (isPostgres)
        return node.distinct && order ? undefined : print('string_agg', [piece, separator], 'text', sorted)
      if (dialect === 'sqlite')
        return order || (second && node.distinct)
          ? undefined
          : print(name, second ? [piece, separator] : [piece], 'text')
      if (window || textOf(separator) === undefined) return undefined
      return print(name, [piece], 'text', `${sorted} SEPARATOR ${separator.sql}`)
    }
    default:
      return dialect === 'sqlite' && !order ? print(name, args, 'text') : undefined
  }
}
