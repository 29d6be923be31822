import { applyChange, isChange } from '../../commands/change'
import { AnswerBudget } from '../../commands/request/context'
import { placed } from '../../commands/result'
import { parseStatements } from '../../language/parse'
import { refuseMistypedTypes } from '../../language/schema/column-definition'
import { isSchemaCommand } from '../../language/schema/plan-command'
import type { Command, Delete, Insert, Statement, Update } from '../../language/syntax/command'
import type { Query } from '../../language/syntax/tree'
import { exerciseProblems } from '../../messages/exercises'
import { refuse, reworded } from '../../model/outcome'
import type { Table } from '../../model/schema'
import { Draft } from '../../store/history/draft'
import type { RowChange } from '../../store/history/log'
import { Workspace } from '../../store/history/workspace'
import { rolledBack } from '../../store/project-store'
import { allRows } from '../../store/tables/read-rows'
import type { CheckBudget } from '../results/budget'
import { type Cells, heldRows } from '../results/result-set'
import type { ExerciseKind } from '../verdict'

export type Script = readonly Statement[]
export type Write = Insert | Update | Delete

/** Where a check runs, and what it may still cost. */
export interface Bench {
  readonly workspace: Workspace
  readonly budget: CheckBudget
}

const mostCommands = 100

/** Advanced mode reads the simple commands too. A check is all or nothing anyway, so BEGIN and COMMIT are dropped. */
export function readScript(text: string): Script {
  const script: Statement[] = []
  for (const statement of parseStatements(text, () => 'advanced')) {
    if (statement.command.kind === 'begin' || statement.command.kind === 'commit') continue
    if (script.push(statement) > mostCommands) refuse(exerciseProblems.tooManyCommands(mostCommands))
  }
  return script
}

export const isWrite = (command: Command): command is Write => ['insert', 'update', 'delete'].includes(command.kind)

export function kindOf(script: Script): ExerciseKind | undefined {
  const commands = script.map(({ command }) => command)
  if (commands.length === 0) return undefined
  if (commands.length === 1 && commands[0]?.kind === 'run-query') return 'query'
  if (commands.every(isWrite)) return 'change'
  return commands.every((command) => isWrite(command) || isSchemaCommand(command)) ? 'schema' : undefined
}

export function queryOf([statement]: Script): Query {
  return statement?.command.kind === 'run-query' ? statement.command.query : refuse(exerciseProblems.wrongKind('query'))
}

/** Work that is about to be rolled back needs no log. */
class Scratch extends Draft {
  override changeRows(change: RowChange): void {
    if (change.rows.length > 0) this.workspace.applyRows(change)
  }
}

/** Shows `look` the project as the script leaves it, then takes that back. */
export function afterScript<T>(
  { workspace: before, budget }: Bench,
  script: Script,
  look: (after: Workspace, summaries: readonly string[]) => T,
): T {
  return rolledBack(before.db, () => {
    const workspace = new Workspace(before.db, before.state, before.schema)
    const draft = new Scratch(workspace)
    const summaries = script.flatMap(({ command, mode, grammar, start, end }) => {
      if (!isChange(command)) return []
      const context = { workspace, mode, grammar, readOnly: false, budget: new AnswerBudget(1), cost: budget }
      const apply = (): string | undefined => {
        refuseMistypedTypes(command)
        return applyChange(draft, command, context).summary
      }
      return reworded(apply, (problem) => placed(problem, { start, end })) ?? []
    })
    return look(workspace, summaries)
  })
}

export function changedTables(before: Workspace, { schema, state }: Workspace): Table[] {
  return schema.tables.filter(({ name }) => (state.tables.get(name)?.revision ?? 0) > before.state.revision)
}

export function storedRows({ db }: Workspace, table: Table): Cells[] {
  function* cells(): Generator<Cells> {
    for (const { values } of allRows(db, table)) yield values
  }
  return reworded(
    () => heldRows(cells()),
    () => exerciseProblems.tableTooLarge(table.name),
  )
}
