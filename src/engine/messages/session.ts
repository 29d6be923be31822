import type { Mode, Problem } from '../outcome'

export const sessionText = {
  mode: (mode: Mode): string =>
    mode === 'simple'
      ? '[ok] Simple mode. Put : before a command to run it as SQL.'
      : '[ok] Advanced mode. SQL works here, and so do the simple commands.',
  messages: (style: 'short' | 'verbose'): string =>
    style === 'short' ? '[ok] Errors are now short. `hint` explains the last one.' : '[ok] Errors now come with hints.',
}

export const sessionProblems = {
  readOnly: (): Problem => ({
    code: 'read_only',
    message: 'This link is read-only, so it can run queries but not change the project.',
    hint: 'Fork the project to get a copy of your own to change.',
  }),
  unexpected: (): Problem => ({
    code: 'internal_error',
    message: "The playground couldn't run this command.",
    hint: 'Nothing was changed. The fault is ours and not yours: try writing the command another way.',
  }),
}
