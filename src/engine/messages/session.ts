import { limits } from '../model/limits'
import type { Mode, Problem } from '../model/outcome'
import { megabytes } from './phrases'

export const sessionText = {
  mode: (mode: Mode): string =>
    mode === 'simple'
      ? '[ok] Simple mode. Put : before a command to run it as SQL.'
      : '[ok] Advanced mode. SQL works here, and so do the simple commands.',
  messages: (style: 'short' | 'verbose'): string =>
    style === 'short' ? '[ok] Errors are now short. `hint` explains the last one.' : '[ok] Errors now come with hints.',
  truncated: (): string =>
    `The result is truncated: more rows follow. A result shows ${limits.defaultRows.toLocaleString('en')} rows unless more are asked for, and an answer ${megabytes(limits.answerBytes)} of rows. Narrow it with WHERE or LIMIT, or select less.`,
}

export const sessionProblems = {
  readOnly: (): Problem => ({
    code: 'read_only',
    message: 'This link is read-only, so it can run queries but not change the project.',
    hint: 'Fork the project to get a copy of your own to change.',
  }),
  answerTooLong: (): Problem => ({
    code: 'answer_too_large',
    message: `The answer to this input has reached its limit of ${megabytes(limits.answerLength)}.`,
    hint: 'The commands before this one have run. Send this one and the rest again, or import them as a .sql file.',
  }),
  quotaSpent: (): Problem => ({
    code: 'quota_spent',
    message:
      "This server has used up today's free allowance. Your command is not at fault, and your earlier work is safe.",
    hint: 'The allowance starts again at 00:00 UTC. Tell your teacher, or whoever runs the server.',
  }),
  unexpected: (): Problem => ({
    code: 'internal_error',
    message: "The playground couldn't run this command.",
    hint: 'Nothing was changed. The fault is ours and not yours: try writing the command another way.',
  }),
}
