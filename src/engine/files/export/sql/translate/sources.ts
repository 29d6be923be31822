import type { ResolvedSource } from '../../../../language/resolve/resolution'
import type { From, Join, Source } from '../../../../language/syntax/query'
import { untranslatable } from '../../../../messages/export-sql'
import { valueTypeOf } from '../../../../model/values/column-type'
import { quoted } from '../namespace'
import { type Relation, type TablePlan, tablePlanOf } from '../script-plan'
import { comparable } from './conversions'
import { condition } from './expressions'
import { translateBinding } from './fields'
import { enclosed, namedQuery } from './queries'
import type { Scope } from './scope'
import { giveUp, infix, nullTerm, rank } from './term'

export function tableRelation({ name, columns }: TablePlan): Relation {
  return {
    name,
    columns: columns.map(({ name, column, asText }) => ({ name, asText, type: valueTypeOf(column.type) })),
  }
}

function relationOf(source: ResolvedSource, { plan, ctes }: Scope): Relation {
  if (source.kind === 'table') return tableRelation(tablePlanOf(plan, source.table.name))
  if (source.kind === 'view') return plan.views.get(source.view) ?? giveUp(untranslatable.missingView(source.view.name))
  return (source.kind === 'cte' ? ctes.get(source.cte) : undefined) ?? giveUp(untranslatable.syntax('with'))
}

/** Prints a FROM, and adds its sources to `reached`. */
export function translateFrom(from: From, outer: Scope, reached: Map<ResolvedSource, Relation>): string {
  const { dialect } = outer
  const scope = { ...outer, sources: reached }

  function source(node: Source): string {
    if (node.kind === 'from') {
      const inner = translateFrom(node, outer, reached)
      return node.joins.length > 0 ? `(${inner})` : inner
    }
    const resolved = outer.resolution.sources.get(node) ?? giveUp(untranslatable.syntax('from'))
    const alias = outer.aliases.take(resolved.name ?? 'derived')
    if (node.kind === 'derived') {
      const { sql, columns } = namedQuery(node.query, resolved.columns, enclosed(outer))
      reached.set(resolved, { name: alias, columns })
      return `(${sql}) AS ${quoted(alias, dialect)}`
    }
    const { name, columns } = relationOf(resolved, outer)
    reached.set(resolved, { name: alias, columns })
    return quoted(name, dialect) + (alias === name ? '' : ` AS ${quoted(alias, dialect)}`)
  }

  function join(node: Join): string {
    if (node.type === 'full' && dialect === 'mysql') giveUp(untranslatable.syntax('full join'))
    const joined = source(node.source)
    const matches = (outer.resolution.matches.get(node) ?? []).map((pair) => {
      const [left = nullTerm, right = nullTerm] = comparable(
        pair.map((field) => translateBinding(field, scope)),
        scope,
      )
      return infix(left, '=', right, rank.comparison).sql
    })
    const on = node.on ? condition(node.on, scope).sql : matches.join(' AND ')
    const isOuter = node.type === 'left' || node.type === 'right' || node.type === 'full'
    // SQLite takes CROSS JOIN as an order to read the tables in.
    if (!on && !isOuter) return `${dialect === 'sqlite' ? '' : 'CROSS '}JOIN ${joined}`
    return `${isOuter ? `${node.type.toUpperCase()} ` : ''}JOIN ${joined} ON ${on || 'TRUE'}`
  }

  return [source(from.first), ...from.joins.map(join)].join('\n  ')
}
