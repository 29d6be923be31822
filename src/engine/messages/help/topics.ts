import { conceptTopics } from './concepts'
import { functionTopics } from './functions'
import { overview } from './overview'
import { simpleTopics } from './simple-commands'
import { queryTopics } from './sql-queries'
import { statementTopics } from './sql-statements'
import { type Topic, topic } from './topic'

function namesOf(topics: readonly Topic[]): string {
  return topics.map(({ names }) => names[0]).join(', ')
}

let known: readonly Topic[] | undefined

/** Every topic, put together on first use. */
export function helpTopics(): readonly Topic[] {
  known ??= [
    overview,
    topic('topics', [
      'Type `help` and any of these, or the name of a function.',
      `Simple commands: ${namesOf(simpleTopics)}.`,
      `SQL queries: ${namesOf(queryTopics)}, functions.`,
      `SQL statements: ${namesOf(statementTopics)}.`,
      `Ideas and types: ${namesOf(conceptTopics)}.`,
    ]),
    topic(
      'commands',
      'These work in both modes. [Square brackets] mark what is optional, and | a choice. Type `help` and the first words of one to learn more.',
      {
        usage: simpleTopics.flatMap(({ usage }) => usage?.split('\n', 1) ?? []).join('\n'),
        related: ['create table', 'insert', 'show data', 'demo'],
      },
    ),
    topic(
      'sql',
      [
        'SQL is the language of relational databases. Type it in advanced mode, or after a colon in simple mode.',
        `Queries: ${namesOf(queryTopics)}.`,
        `Statements: ${namesOf(statementTopics)}.`,
      ],
      { sql: ["SELECT 'hello' AS greeting"], related: ['demo', 'select', 'join', 'functions'] },
    ),
    ...simpleTopics,
    ...queryTopics,
    ...statementTopics,
    ...conceptTopics,
    ...functionTopics(),
  ]
  return known
}
