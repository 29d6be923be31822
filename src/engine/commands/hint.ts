import { type Advice, nextStep } from '../messages/next-step'
import type { Block, Outcome, Problem } from '../model/outcome'
import { fillsItself } from '../model/values/column-type'
import type { Workspace } from '../store/history/workspace'

/** Explains the last command's error in full or, if it had none, suggests what to do next. */
export function hint(workspace: Workspace, lastError: Problem | undefined): Outcome {
  if (!lastError) {
    const { text, commands } = adviceFor(workspace)
    return { summary: text, blocks: [{ kind: 'commands', commands }] }
  }
  const blocks: Block[] = []
  if (lastError.hint) blocks.push({ kind: 'paragraph', text: lastError.hint })
  if (lastError.usage) blocks.push({ kind: 'usage', text: lastError.usage })
  if (lastError.suggestions?.length) blocks.push({ kind: 'commands', commands: lastError.suggestions })
  return { summary: nextStep.lastError(lastError.message), blocks }
}

function adviceFor(workspace: Workspace): Advice {
  const { tables, relationships } = workspace.schema
  const [first, second] = tables
  if (workspace.state.transaction) return nextStep.endTransaction()
  if (!first) return nextStep.createTable()
  const bare = tables.find(({ columns }) => columns.every(({ name, type }) => fillsItself(type) && name !== 'name'))
  if (bare) return nextStep.addColumn(bare)
  if (second && relationships.length === 0 && first.primaryKey.length > 0) return nextStep.relate(first, second)
  const isEmpty = (table: string): boolean => workspace.rowCount(table) === 0
  const awaitsParent = (table: string): boolean =>
    relationships.some(({ parent, child }) => child.table === table && parent.table !== table && isEmpty(parent.table))
  const empty = tables.find(({ name }) => isEmpty(name) && !awaitsParent(name))
  return empty ? nextStep.addRows(empty) : nextStep.query(first)
}
