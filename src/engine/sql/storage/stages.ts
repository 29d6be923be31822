import type { Select } from '../../language/syntax/tree'
import { printExpression } from '../base/print-expression'
import { printClauses } from '../base/print-select'
import { type Printer, type Printout, resolved, type Stage, type Stages, stageOrder } from '../base/printer'

/** Names what each stage of one select computes, and stacks the stages. */
class StageStack implements Stages {
  private readonly columns = new Map(stageOrder.map((stage) => [stage, new Map<string, string>()]))

  constructor(
    private readonly printout: Printout,
    readonly groupKeys: () => string,
  ) {}

  lift(sql: string, stage: Stage): string {
    const columns = resolved(this.columns, stage)
    const name = columns.get(sql) ?? `k${++this.printout.sharedValues}`
    columns.set(sql, name)
    return name
  }

  /** What follows the outermost select list. `source` is the FROM and WHERE. */
  stacked(source: string, groups: string | undefined, having: string | undefined): string {
    const listed = (stage: Stage): string[] =>
      Array.from(resolved(this.columns, stage), ([sql, name]) => `${sql} AS ${name}`)
    let clauses = ` FROM (SELECT ${listed('rows').join(', ') || 1}${source})`
    for (const stage of stageOrder.slice(1)) {
      const summarises = stage === 'groups' && groups !== undefined
      const columns = [...listed(stage), ...(summarises ? ['count(*)'] : [])]
      if (columns.length > 0)
        clauses = ` FROM (SELECT *, ${columns.join(', ')}${clauses}${summarises && groups ? ` GROUP BY ${groups}` : ''})`
      if (summarises && having) clauses += ` WHERE ${having}`
    }
    return clauses
  }
}

/**
 * A select as a stack of subqueries. `print` gives its select list, and `keys` its GROUP BY. Both are handed a printer
 * under which columns, aggregates and windows come out as plain names, which any formula may use.
 */
export function printStacked(
  select: Select,
  printer: Printer,
  keys: (staged: Printer) => string,
  print: (staged: Printer) => { readonly columns: string; readonly grouped: Printer },
): string {
  const stack: StageStack = new StageStack(printer.printout, () => keys(staged))
  const anchor = printer.anchor && stack.lift(printer.anchor, 'rows')
  const staged: Printer = { ...printer, anchor, stages: new Map([...(printer.stages ?? []), [select, stack]]) }
  const { columns, grouped } = print(staged)
  const summarises = select.groupBy.length + resolved(printer.resolution.selects, select).aggregates.length > 0
  const groups = summarises ? keys(staged) : undefined
  const having = select.having && printExpression(select.having, grouped).sql
  const source = printClauses({ from: select.from, where: select.where }, '', printer, printer)
  return `SELECT ${columns}${stack.stacked(source, groups, having)}`
}
