import type { Problem } from '../../model/outcome'
import { topic } from './topic'

export const overview = topic(
  'overview, help, start',
  [
    'A database keeps facts in tables. A table has named columns, each of one type, and a row for each thing it records.',
    'Simple mode has short commands for building tables and looking at them. Advanced mode takes SQL as well.',
    'Experiment freely: `undo` takes back any change, and `hint` explains an error or suggests a next step.',
  ],
  {
    examples: [
      'create table Friends with pk',
      'add column Friends: name (text)',
      "insert into Friends values ('Ada')",
      'seed Friends 5',
      'show data Friends',
    ],
    related: ['commands', 'sql', 'types', 'keys', 'modes', 'topics'],
  },
)

export const helpText = {
  examples: (commands: readonly string[], isDemo: boolean): string => {
    const invitation = commands.length === 1 ? 'Try this' : 'Try these, in order'
    const needsDemo = !isDemo && commands.some((command) => /Demo(Pets|Owners)/.test(command))
    return needsDemo ? `${invitation} (\`help demo\` makes the tables)` : invitation
  },
  related: 'Read more',
}

export const helpProblems = {
  unknownTopic: (typed: string, nearest: string | undefined): Problem => ({
    code: 'unknown_topic',
    message: `There is no help on "${typed}".`,
    hint: nearest ? `Did you mean \`help ${nearest}\`?` : '`help topics` lists every topic.',
    suggestions: [...(nearest ? [`help ${nearest}`] : []), 'help topics'],
  }),
}
