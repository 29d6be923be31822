import type { Problem } from '../model/outcome'
import { counted } from './phrases'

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
