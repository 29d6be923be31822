import type { Field } from '../../language/resolve/resolution'
import type { Expression } from '../../language/syntax/tree'
import { walkExpression } from '../../language/syntax/walk'
import { resolved } from '../../sql/base/printer'
import type { Survey } from './estimate'
import { fieldsIn, type SelectBlock } from './outline'
import { windowWeight } from './weights'

/** The steps that its window functions take for one row. */
export function windowsOf(survey: Survey, block: SelectBlock, results: readonly Expression[], rows: number): number {
  let weight = 0
  for (const result of results) {
    walkExpression(result, (node) => {
      if (node.kind !== 'call' || !node.over) return
      const keys = block.resolution.windows.get(node)?.partitionBy ?? []
      const partitions = survey.probes ? distinctValues(survey, keys, block, rows) : 1
      weight += windowWeight(node, block.resolution, rows / Math.max(1, partitions))
    })
  }
  return weight
}

/** How many of these rows are left after grouping. */
export function groupCount(survey: Survey, block: SelectBlock, rows: number): number {
  const { aggregates, outputs } = resolved(block.resolution.selects, block.select)
  const { groupBy } = block.select
  if (groupBy.length === 0) return aggregates.length > 0 ? 1 : rows
  const keys = groupBy.map((key) => outputs[block.resolution.positions.get(key) ?? -1]?.value ?? key)
  return distinctValues(survey, keys, block, rows)
}

function distinctValues(
  survey: Survey,
  keys: readonly (Expression | Field)[],
  { resolution }: SelectBlock,
  rows: number,
): number {
  const { probes, workspace } = survey
  let product = 1
  for (const { column } of keys.flatMap((key) => fieldsIn(key, resolution))) {
    if (!column.origin) return rows
    const { table, column: stored } = column.origin
    product *= (rows > 1000 ? probes?.distinct(table, [stored.name]) : undefined) ?? workspace.rowCount(table.name)
  }
  return Math.min(rows, product)
}
