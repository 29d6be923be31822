import { type SqlFunction, sqlFunctions } from '../../language/resolve/functions'
import { listed } from '../phrases'
import { functionNotes } from './function-notes'
import { type Topic, topic } from './topic'

function exampleOf({ name, kind }: SqlFunction, args: string): string {
  const call = name.startsWith('current_') ? name : `${name}(${args})`
  if (name === 'grouping') return `SELECT ${args}, ${call}, count(*) FROM DemoPets GROUP BY ROLLUP (${args})`
  if (kind === 'window') return `SELECT name, ${call} OVER (ORDER BY weight) FROM DemoPets`
  return kind === 'aggregate' ? `SELECT ${call} FROM DemoPets` : `SELECT ${call}`
}

function functionTopic(definition: SqlFunction): Topic {
  const { name, kind, parameters } = definition
  const synonyms = [...sqlFunctions].flatMap(([other, known]) =>
    known === definition && other !== name ? [other] : [],
  )
  const note = functionNotes.get(name)
  const also = synonyms.length > 0 ? ` It is also called ${listed(synonyms)}.` : ''
  return {
    names: [name, ...synonyms],
    text: [`${note ? `The function ${name} gives ${note[0]}.` : `${name} is a function.`}${also}`],
    usage: `${name}(${parameters.replace(/(\w+)\?/g, '[$1]')})${kind === 'window' ? ' OVER (…)' : ''}`,
    sql: note ? [exampleOf(definition, note[1])] : [],
    related: { scalar: [], aggregate: ['group by'], window: ['window functions'] }[kind],
  }
}

/** The list of functions, then a topic for each. */
export function functionTopics(): Topic[] {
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
