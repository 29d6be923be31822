import { historyProblems, historyText } from '../messages/history'
import type { Outcome } from '../model/outcome'
import { refuse } from '../model/refusal'
import type { Step } from '../model/state'
import { redoStep, undoStep } from '../store/history/steps'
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
