import { newName } from '../language/schema/new-names'
import type { TransactionCommand } from '../language/syntax/command'
import type { Name } from '../language/syntax/tree'
import { historyProblems, historyText } from '../messages/history'
import { limits } from '../model/limits'
import { sameName } from '../model/names'
import { type Outcome, refuse } from '../model/outcome'
import type { Step, Transaction } from '../model/state'
import { discardBetween } from '../store/history/log'
import { pushStep, redoStep, undoStep } from '../store/history/steps'
import type { Workspace } from '../store/history/workspace'
import { textGrid } from './schema/structure'

export function refuseInTransaction(workspace: Workspace, command: string): void {
  if (workspace.state.transaction) refuse(historyProblems.inTransaction(command))
}

export function undo(workspace: Workspace): Outcome {
  refuseInTransaction(workspace, 'undo')
  return { summary: historyText.undone(undoStep(workspace)) }
}

export function redo(workspace: Workspace): Outcome {
  refuseInTransaction(workspace, 'redo')
  return { summary: historyText.redone(redoStep(workspace)) }
}

/** One step as the user sees it. */
export interface TimelineEntry {
  readonly label: string
  readonly at: string
  readonly effects: readonly string[]
  readonly state: 'done' | 'undone' | 'open'
}

/** Oldest first. An open transaction stands after the steps that are done. */
export function timelineOf({ done, undone, transaction }: Workspace['state']): TimelineEntry[] {
  const entries = (steps: readonly Step[], state: TimelineEntry['state']): TimelineEntry[] =>
    steps.map((step) => ({ label: historyText.nameOf(step), at: step.at, effects: historyText.effectsOf(step), state }))
  return [
    ...entries(done, 'done'),
    ...entries(transaction?.step ? [transaction.step] : [], 'open'),
    ...entries(undone, 'undone').reverse(),
  ]
}

export function history({ state }: Workspace): Outcome {
  const rows = timelineOf(state).map((entry, at) => [
    String(at + 1),
    entry.label,
    historyText.inBrief(entry.effects),
    historyText.states[entry.state],
  ])
  const summary = historyText.overview(state.done.length, state.undone.length)
  return rows.length > 0 ? { summary, blocks: [textGrid(historyText.columns, rows)] } : { summary }
}

/**
 * The platform's own transactions can't outlast a request. Here each command is stored as it runs, and a
 * transaction is an undo step that is still open: ROLLBACK undoes it, and COMMIT closes it.
 */
export function controlTransaction(workspace: Workspace, command: TransactionCommand): Outcome {
  if (command.kind === 'begin') {
    refuseInTransaction(workspace, 'begin')
    const { revision, yamlRevision, tables } = workspace.state
    workspace.update({ transaction: { savepoints: [], committed: { revision, yamlRevision, tables } } })
    return { summary: historyText.begun }
  }
  const transaction = workspace.state.transaction ?? refuse(historyProblems.noTransaction())
  if ('name' in command) return { summary: controlSavepoint(workspace, transaction, command.kind, command.name) }
  const { step } = transaction
  workspace.update({ transaction: undefined })
  if (command.kind === 'rollback') return { summary: historyText.rolledBack(rollBack(workspace, step)) }
  if (step) pushStep(workspace, step)
  return { summary: historyText.committed(step?.commands ?? 0) }
}

function controlSavepoint(
  workspace: Workspace,
  transaction: Transaction,
  kind: 'savepoint' | 'rollback-to' | 'release',
  name: Name,
): string {
  const { savepoints, step } = transaction
  if (kind === 'savepoint') {
    if (savepoints.length >= limits.savepoints) refuse(historyProblems.tooManySavepoints())
    const savepoint = { name: newName('savepoint', name, []), step }
    workspace.update({ transaction: { ...transaction, savepoints: [...savepoints, savepoint] } })
    return historyText.saved(name.text)
  }
  const at = savepoints.findLastIndex((savepoint) => sameName(savepoint.name, name.text))
  const savepoint =
    savepoints[at] ??
    refuse(
      historyProblems.noSuchSavepoint(
        name.text,
        savepoints.map((each) => each.name),
      ),
      name,
    )
  if (kind === 'release') {
    workspace.update({ transaction: { ...transaction, savepoints: savepoints.slice(0, at) } })
    return historyText.released(savepoint.name)
  }
  workspace.update({ transaction: { ...transaction, step: savepoint.step, savepoints: savepoints.slice(0, at + 1) } })
  return historyText.rolledBackTo(savepoint.name, rollBack(workspace, step, savepoint.step))
}

/** Undoes what the open step did after it was `earlier`, and gives back that stretch of the log. Returns how many commands. */
function rollBack(workspace: Workspace, step: Step | undefined, earlier?: Step): number {
  if (!step) return 0
  const from = earlier?.to ?? step.from
  workspace.replay(from, step.to, true)
  discardBetween(workspace.db, from, step.to)
  workspace.update({ log: from })
  return step.commands - (earlier?.commands ?? 0)
}
