import { type SqlFunction, sqlFunctions } from '../../model/functions/catalogue'
import { listed } from '../phrases'
import { conceptTopics } from './concepts'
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

function exampleOf({ name, kind, isOrdered }: SqlFunction, args: string): string {
  const call = name.startsWith('current_') ? name : `${name}(${args})`
  if (name === 'grouping') return `SELECT ${args}, ${call}, count(*) FROM DemoPets GROUP BY ROLLUP (${args})`
  if (isOrdered) return `SELECT ${call} WITHIN GROUP (ORDER BY weight) FROM DemoPets`
  if (kind === 'window') return `SELECT name, ${call} OVER (ORDER BY weight) FROM DemoPets`
  return kind === 'aggregate' ? `SELECT ${call} FROM DemoPets` : `SELECT ${call}`
}

function functionTopic(definition: SqlFunction): Topic {
  const { name, kind, signature, synonyms = [], help } = definition
  const also = synonyms.length > 0 ? ` It is also called ${listed(synonyms)}.` : ''
  return {
    names: [name, ...synonyms],
    text: [`The function ${name} gives ${help[0]}.${also}`],
    usage: `${name}(${signature})${kind === 'window' ? ' OVER (…)' : ''}`,
    sql: [exampleOf(definition, help[1])],
    related: { scalar: [], aggregate: ['group by'], window: ['window functions'] }[kind],
  }
}

/** The list of functions, then a topic for each. */
function functionTopics(): Topic[] {
  const definitions = [...new Set(sqlFunctions.values())]
  const namesOf = (wanted: SqlFunction['kind']): string =>
    definitions.flatMap(({ name, kind }) => (kind === wanted ? [name] : [])).join(', ')
  const list = topic(
    'functions, function',
    [
      'A function works out a value from others. Type `help` and its name to see an example.',
      `On the values of one row: ${namesOf('scalar')}.`,
      `Aggregates, on a group of rows: ${namesOf('aggregate')}.`,
      `Window functions, used with OVER: ${namesOf('window')}.`,
    ],
    { sql: ["SELECT upper('sql'), round(2.567, 1)"], related: ['round', 'count', 'coalesce'] },
  )
  return [list, ...definitions.map(functionTopic)]
}
