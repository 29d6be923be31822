import { writeName } from '../model/names'
import type { Problem } from '../model/outcome'
import { columnTypes } from '../model/values/types'
import { eitherOf, excerpt } from './syntax'

/** Beyond this, repeating the command as a suggestion would swamp the answer. */
const longestSuggestion = 10_000

export const simpleProblems = {
  sqlInSimpleMode: (sql: string): Problem => ({
    code: 'sql_in_simple_mode',
    message: 'You are in simple mode, and this is SQL.',
    hint: 'Type mode advanced to switch to SQL, or put : before one command to run just that one as SQL.',
    suggestions: sql.length > longestSuggestion ? ['mode advanced'] : ['mode advanced', `:${sql}`],
  }),
  missingWhere: (verb: string): Problem => ({
    code: 'missing_where',
    message: `This ${verb} needs where or --all-rows, to say which rows it is for.`,
    hint: `Add where and a condition, such as where id = 1. To ${verb} every row, add --all-rows.`,
  }),
  pickOne: (first: string, second: string): Problem => ({
    code: 'conflicting_flags',
    message: `${first} and ${second} cannot be used together: pick one.`,
    hint: `Remove either ${first} or ${second}.`,
  }),
  unknownFlag: (typed: string, nearest: string | undefined, flags: readonly string[]): Problem => ({
    code: 'unknown_flag',
    message: `This command has no flag ${excerpt(typed)}.`,
    hint: nearest
      ? `Did you mean ${nearest}?`
      : `It takes ${eitherOf(flags)}. For a comment, put a space after the --.`,
  }),
  textNeedsQuotes: (word: string): Problem => ({
    code: 'text_needs_quotes',
    message: `Expected a value, but ${excerpt(word)} is written as a name.`,
    hint: `Text needs single quotes: '${excerpt(word).replaceAll("'", "''")}'. To use a column's value, put : before the command to run it as SQL.`,
  }),
  subquery: (): Problem => ({
    code: 'sql_in_simple_mode',
    message: 'A simple command takes no subquery: this is SQL.',
    hint: 'Write the whole command in SQL, after mode advanced or with : before it.',
    suggestions: ['mode advanced'],
  }),
  missingKey: (table: string): Problem => ({
    code: 'missing_key',
    message: 'A new table needs a primary key: expected with pk.',
    hint: 'Add with pk for a key named id that numbers itself, or name your own: with pk code(text).',
    suggestions: [`create table ${writeName(table)} with pk`],
  }),
  typeNeedsBrackets: (column: string, type: string): Problem => ({
    code: 'syntax_error',
    message: `Expected the type of ${excerpt(column)}, in brackets.`,
    hint: `Write it like ${writeName(excerpt(column))} (${type}). A name with spaces needs double quotes.`,
  }),
  unknownType: (typed: string, nearest: string | undefined): Problem => ({
    code: 'unknown_type',
    message: `There is no type ${excerpt(typed)}.`,
    hint: `${nearest ? `Did you mean ${nearest}? ` : ''}Choose ${eitherOf(columnTypes)}.`,
  }),
}
