import { recordStep } from '../history/steps'
import type { Command, Statement } from '../language/syntax/command'
import { sessionProblems, sessionText } from '../messages/session'
import type { Outcome } from '../outcome'
import { refuse } from '../refusal'
import { applyChange, isChange } from './change'
import type { CommandContext } from './context'
import { showQuery } from './data/run-query'
import { history, redo, undo } from './history'
import { refuseMistypedTypes } from './schema/column-definition'
import { show } from './show'
import { controlTransaction } from './transactions'

const harmless = new Set<Command['kind']>([
  'run-query',
  'show-all',
  'show-one',
  'explain',
  'history',
  'help',
  'hint',
  'mode',
  'messages',
])

export function refuseIfReadOnly(command: Command, readOnly: boolean): void {
  if (readOnly && !harmless.has(command.kind)) refuse(sessionProblems.readOnly())
}

/** Runs any command but `rebuild`, which has to wait for the mirror. `text` is the command as it was typed. */
export function runStatement({ command }: Statement, text: string, context: CommandContext): Outcome {
  const { workspace } = context
  if (isChange(command)) {
    refuseMistypedTypes(command)
    return recordStep(workspace, text, (draft) => applyChange(draft, command, context))
  }
  switch (command.kind) {
    case 'run-query':
      return showQuery(command, context)
    case 'show-all':
    case 'show-one':
      return show(workspace, command)
    case 'undo':
      return undo(workspace)
    case 'redo':
      return redo(workspace)
    case 'history':
      return history(workspace)
    case 'mode':
      if (!context.readOnly && command.mode !== workspace.state.mode) workspace.updateMeta({ mode: command.mode })
      return { summary: sessionText.mode(command.mode) }
    case 'messages':
      if (!context.readOnly && command.style !== workspace.state.messages) workspace.update({ messages: command.style })
      return { summary: sessionText.messages(command.style) }
    case 'begin':
    case 'commit':
    case 'rollback':
    case 'savepoint':
    case 'rollback-to':
    case 'release':
      return controlTransaction(workspace, command)
    default:
      return refuse({ code: 'not_supported', message: `${command.kind} is not available yet.` })
  }
}
