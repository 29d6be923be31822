import { type ColumnType, columnTypes } from '../../model/values/types'
import { typeWords } from '../types'
import { type Topic, topic } from './topic'

const demo = topic('demo, examples', 'Makes two small tables, which the examples in other topics use.', {
  sql: [
    'CREATE TABLE DemoOwners (id serial PRIMARY KEY, name text NOT NULL, city text)',
    'CREATE TABLE DemoPets (id serial PRIMARY KEY, name text NOT NULL, species text, weight real, born date, owner_id int REFERENCES DemoOwners (id))',
    "INSERT INTO DemoOwners (name, city) VALUES ('Ana', 'Lisbon'), ('Ben', 'Oslo'), ('Chen', 'Oslo')",
    "INSERT INTO DemoPets (name, species, weight, born, owner_id) VALUES ('Tom', 'cat', 4.5, '2020-03-14', 1), ('Rex', 'dog', 28.0, '2018-07-02', 1), ('Tilly', 'cat', 3.2, '2022-11-30', 2), ('Hop', 'rabbit', 1.8, '2021-05-09', NULL)",
  ],
})

function typeTopic(type: ColumnType): Topic {
  const { meaning, example: literal, aliases } = typeWords[type]
  const column = `my_${type}`
  const fill = literal ? [`update DemoOwners set ${column} = ${literal} where id = 1`] : []
  return topic([type, ...aliases].join(', '), `${type}: ${meaning}`, {
    examples: [`add column DemoOwners: ${column} (${type})`, ...fill, 'show data DemoOwners'],
  })
}

export const conceptTopics: readonly Topic[] = [
  demo,
  topic(
    'types, type, data types',
    [
      'Each column has a type, and holds only values of that type, or NULL.',
      ...columnTypes.map((type) => `${type}: ${typeWords[type].meaning}`),
    ],
    { related: ['change column', 'cast'] },
  ),
  ...columnTypes.map(typeTopic),
  topic(
    'keys, key, pk, primary key, foreign key, fk, references, relationship, relationships',
    [
      'A primary key tells the rows of a table apart: it is never repeated and never NULL. A compound key does so with several columns together.',
      'A foreign key is a column of a child table that holds the key of a row in a parent table. A relationship makes sure that the parent exists.',
    ],
    {
      examples: ['show table DemoPets', 'show relationships'],
      related: ['create table', 'add relationship', 'm:n', 'join'],
    },
  ),
  topic(
    'constraints, constraint, not null, unique, default, check',
    [
      'A constraint is a rule that the database enforces on every row.',
      'not null demands a value. unique refuses a repeated one. default gives the value to use when an insert leaves the column out. check refuses a row for which its condition is false.',
    ],
    {
      examples: ['add column DemoPets: legs (int) not null default 4 check (legs between 0 and 8)'],
      related: ['add constraint', 'drop constraint', 'keys'],
    },
  ),
  topic(
    'null, nulls, is null, is not null',
    [
      'NULL marks a missing value. It is neither zero nor empty text.',
      'A comparison with NULL is unknown, never true, so `= NULL` finds nothing: write IS NULL. Aggregates skip NULLs, and coalesce puts another value in their place.',
    ],
    {
      examples: ['show data DemoPets where owner_id is null'],
      sql: ['SELECT count(*), count(owner_id) FROM DemoPets'],
    },
  ),
  topic(
    'names, quotes, comments',
    [
      'Names and keywords ignore case. Text goes in \'single quotes\', and a name with a space or a reserved word in "double quotes".',
      'A comment runs from `-- ` to the end of the line, or from /* to */.',
    ],
    { sql: ['SELECT name AS "pet name" /* shown as the heading */ FROM DemoPets'] },
  ),
]
