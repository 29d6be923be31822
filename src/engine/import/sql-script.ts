import { applyChange, type ChangeCommand, isChange } from '../commands/change'
import { type CommandContext, newBudgets } from '../commands/context'
import type { Draft } from '../history/draft'
import { Cursor, expectCommandEnd, parseSqlCommand } from '../language/parse'
import type { Name } from '../language/syntax/expression'
import type { TableConstraint } from '../language/syntax/schema-command'
import { loadProblems, loadText } from '../messages/load'
import { reworded } from '../refusal'

/** Runs a script's changes. Its foreign keys are added last, so tables and rows may come in any order. Returns notes. */
export function importScript(draft: Draft, file: string, text: string): string[] {
  const context: CommandContext = {
    workspace: draft.workspace,
    mode: 'advanced',
    grammar: 'sql',
    readOnly: false,
    ...newBudgets(0),
  }
  const lineAt = (offset: number): number => text.slice(0, offset).split('\n').length
  const at = (offset: number, work: () => void): void =>
    reworded(work, (problem) => loadProblems.atLine(file, lineAt(problem.span?.start || offset), problem))
  const notes = new Set<string>()
  const deferred: { start: number; command: ChangeCommand }[] = []
  const cursor = new Cursor(text, { script: true })
  while (cursor.token.kind !== 'end') {
    if (cursor.skip(';')) continue
    const { start } = cursor.token
    at(start, () => {
      const command = parseSqlCommand(cursor)
      expectCommandEnd(cursor)
      if (!isChange(command)) {
        notes.add(loadText.skipped(lineAt(start), text.slice(start, cursor.end)))
        return
      }
      const defer = (child: Name, constraint: TableConstraint): boolean => {
        if (constraint.kind !== 'foreign-key') return false
        deferred.push({
          start,
          command: { kind: 'add-relationship', child, foreignKey: constraint, createColumns: false },
        })
        return true
      }
      const outcome = applyChange(draft, withoutDeferred(command, defer), context)
      for (const note of [...(outcome.notes ?? []), ...cursor.takeNotes()]) notes.add(note)
    })
  }
  for (const { start, command } of deferred) at(start, () => applyChange(draft, command, context))
  return [...notes]
}

function withoutDeferred(
  command: ChangeCommand,
  defer: (table: Name, constraint: TableConstraint) => boolean,
): ChangeCommand {
  if (command.kind === 'create-table') {
    return { ...command, constraints: command.constraints.filter((constraint) => !defer(command.name, constraint)) }
  }
  if (command.kind !== 'alter-table') return command
  return {
    ...command,
    actions: command.actions.filter(
      (action) => action.kind !== 'add-constraint' || !defer(command.table, action.constraint),
    ),
  }
}
