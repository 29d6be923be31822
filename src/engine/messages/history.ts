import { limits } from '../model/limits'
import type { Problem } from '../model/outcome'
import type { RowTally, Step } from '../model/state'
import { counted, megabytes } from './phrases'

function nameOf({ label, commands }: Step): string {
  return commands === 1 ? label : `a transaction of ${counted(commands, 'change')}, starting with ${label}`
}

function tallyText({ table, ...counts }: RowTally): string {
  const parts = Object.entries(counts).filter(([, count]) => count > 0)
  return `${table}: ${parts.map(([verb, count]) => `${counted(count, 'row')} ${verb}`).join(', ')}`
}

export const historyText = {
  nameOf,
  effectsOf: (step: Step): string[] => [...step.schema, ...step.rows.map(tallyText)],
  inBrief: (effects: readonly string[]): string =>
    [...effects.slice(0, 3), ...(effects.length > 3 ? ['…'] : [])].join('; '),
  added: (what: string, name: string): string => `added ${what} ${name}`,
  dropped: (what: string, name: string): string => `dropped ${what} ${name}`,
  changed: (what: string, name: string): string => `changed ${what} ${name}`,
  renamed: (what: string, from: string, to: string): string => `renamed ${what} ${from} to ${to}`,
  undone: (step: Step): string => `[ok] Undid: ${nameOf(step)}`,
  redone: (step: Step): string => `[ok] Redid: ${nameOf(step)}`,
  overview: (done: number, undone: number): string =>
    done + undone === 0 ? 'Nothing has been changed yet.' : `${counted(done, 'step')} to undo, ${undone} to redo.`,
  columns: ['Step', 'Command', 'What changed', 'State'],
  states: { done: 'done', undone: 'undone', open: 'not committed' },
  stepsForgotten: (count: number): string =>
    `To stay within ${megabytes(limits.projectBytes)}, the oldest ${counted(count, 'step')} can no longer be undone.`,
  begun: '[ok] Transaction started. Keep its changes with COMMIT, or discard them with ROLLBACK.',
  committed: (changes: number): string => `[ok] Committed ${counted(changes, 'change')}.`,
  rolledBack: (changes: number): string => `[ok] Rolled back ${counted(changes, 'change')}.`,
  saved: (name: string): string => `[ok] Savepoint ${name} set.`,
  rolledBackTo: (name: string, changes: number): string =>
    `[ok] Rolled back ${counted(changes, 'change')} to savepoint ${name}. The transaction is still open.`,
  released: (name: string): string => `[ok] Savepoint ${name} released. Its changes stay in the transaction.`,
  resetLabel: 'reset to the template',
  reset: (tables: number, rows: number): string =>
    `[ok] Reset to the template: ${counted(tables, 'table')} and ${counted(rows, 'row')}. \`undo\` brings your work back.`,
  rebuilt: (tables: number, rows: number): string =>
    `[ok] Rebuilt ${counted(tables, 'table')} and ${counted(rows, 'row')} from project.yaml and the CSV files.`,
}

export const historyProblems = {
  nothingToUndo: (): Problem => ({
    code: 'nothing_to_undo',
    message: 'There is nothing to undo.',
    hint: `The last ${limits.undoSteps} changes can be undone. \`history\` lists them.`,
  }),
  nothingToRedo: (): Problem => ({
    code: 'nothing_to_redo',
    message: 'There is nothing to redo.',
    hint: '`redo` repeats what `undo` reversed, until you make a new change.',
  }),
  inTransaction: (command: string): Problem => ({
    code: 'transaction_open',
    message: `\`${command}\` can't run while a transaction is open.`,
    hint: 'End the transaction first: `:commit` keeps its changes and `:rollback` discards them.',
    suggestions: [':commit', ':rollback'],
  }),
  noTransaction: (): Problem => ({
    code: 'no_transaction',
    message: 'No transaction is open.',
    hint: 'Outside a transaction each command is saved at once, and `undo` reverses it. Start one with `:begin`.',
    suggestions: [':begin'],
  }),
  noSuchSavepoint: (name: string, known: readonly string[]): Problem => ({
    code: 'no_such_savepoint',
    message: `There is no savepoint named ${name}.`,
    hint: known.length > 0 ? `This transaction has: ${known.join(', ')}.` : 'Set one with `:savepoint name`.',
  }),
  tooManySavepoints: (): Problem => ({
    code: 'too_many_savepoints',
    message: `A transaction can hold at most ${limits.savepoints} savepoints.`,
    hint: 'Give up those you no longer need with `:release name`.',
  }),
  projectTooLarge: (): Problem => ({
    code: 'project_too_large',
    message: `That would take the project past its size limit of ${megabytes(limits.projectBytes)}.`,
    hint: 'Nothing was changed. Delete rows or drop tables that you no longer need.',
  }),
  transactionTooLarge: (): Problem => ({
    code: 'transaction_too_large',
    message: `This transaction has changed too much for a project limited to ${megabytes(limits.projectBytes)}.`,
    hint: 'End it with `:commit` or `:rollback`, then go on.',
  }),
  mirrorUnavailable: (): Problem => ({
    code: 'mirror_unavailable',
    message: "The project's saved files can't be reached just now.",
    hint: 'Nothing was changed, and nothing is lost. Run `rebuild` again in a moment.',
  }),
}

const importMark = '# import '

export const historyLogText = {
  importMark,
  imported: (file: string): string => `${importMark}${file}`,
  template: "the course's template",
  cutShort: '# earlier commands are no longer kept',
  replayed: (count: number): string =>
    `Replayed ${counted(count, 'change')}. Queries, and changes that were undone, were passed over.`,
  failedThen: 'It failed when it was first run',
  notACommand: 'The log holds only a mention of this',
}

export const historyLogProblems = {
  unreadable: (): Problem => ({
    code: 'bad_history_line',
    message: 'This is not a line of a history log.',
    hint: 'Each line has a time, a status and a command, like 2026-01-31T09:30:00Z|ok|show tables.',
  }),
}
