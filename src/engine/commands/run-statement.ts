import { refuseMistypedTypes } from '../language/schema/column-definition'
import type { Command, Statement } from '../language/syntax/command'
import { warningsFor } from '../language/warnings/warnings-for'
import { sessionProblems, sessionText } from '../messages/session'
import type { Outcome, Problem } from '../model/outcome'
import { refuse } from '../model/refusal'
import { recordStep } from '../store/history/steps'
import { applyChange, isChange } from './change'
import { showQuery } from './data/run-query'
import { prepareEcho } from './echo/echo'
import { explain } from './explain'
import { help } from './help'
import { hint } from './hint'
import { history, redo, undo } from './history'
import type { CommandContext } from './request/context'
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

/** Runs any command but `rebuild`, which has to wait for the mirror, and adds what there is to teach about it. */
export function runStatement(
  statement: Statement,
  input: string,
  context: CommandContext,
  lastError?: Problem,
): Outcome {
  const echo = prepareEcho(statement, input, context.workspace)
  const outcome = execute(statement, input, context, lastError)
  const sql = outcome.sql ?? echo()
  return { ...outcome, notes: [...(outcome.notes ?? []), ...statement.notes], ...(sql !== undefined && { sql }) }
}

function execute(statement: Statement, input: string, context: CommandContext, lastError?: Problem): Outcome {
  const { command } = statement
  const { workspace } = context
  if (isChange(command)) {
    refuseMistypedTypes(command)
    const text = input.slice(statement.start, statement.end)
    const warnings = warningsFor(statement, workspace.schema, undefined, text)
    return { ...recordStep(workspace, text, (draft) => applyChange(draft, command, context)), warnings }
  }
  switch (command.kind) {
    case 'run-query':
      return showQuery(command, statement, context)
    case 'explain':
      return explain(command, context)
    case 'help':
      return help(command.topic, context.mode)
    case 'hint':
      return hint(workspace, lastError)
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
    case 'rebuild':
      throw new Error('rebuild is run by the caller')
  }
}
