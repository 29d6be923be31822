import { quoteName } from '../model/names'
import type { Problem } from '../model/outcome'
import { excerpt, inQuotes } from './syntax'

function slip(code: string, message: string, hint: string): Problem {
  return { code, message, hint }
}

/** Mistakes that many learners make, each with its own way out. */
export const slips = {
  trailingComma: (): Problem =>
    slip('trailing_comma', 'Nothing follows this comma.', 'Remove the comma, or add the missing item after it.'),
  missingComma: (found: string): Problem =>
    slip(
      'missing_comma',
      `Expected a comma before ${inQuotes(found)}.`,
      'Put a comma between items. Text with spaces needs single quotes, and a name with spaces needs double quotes.',
    ),
  commaForAnd: (): Problem =>
    slip(
      'comma_for_and',
      'A comma cannot join two conditions.',
      'Write AND if both must hold, or OR if either will do. For a list of values, write col IN (1, 2).',
    ),
  thousandsSeparator: (): Problem =>
    slip(
      'comma_in_number',
      'A number cannot hold a comma.',
      'Write 1000 for a thousand, and a point for a fraction: 1.5.',
    ),
  ampersands: (): Problem => slip('ampersands_for_and', '&& does not join conditions here.', 'Write AND instead.'),
  andBetweenAssignments: (): Problem =>
    slip('and_in_set', 'AND cannot join two assignments.', 'Put a comma between them: SET a = 1, b = 2.'),
  missingOperator: (found: string): Problem =>
    slip(
      'missing_operator',
      `Expected an operator, AND or OR before "${excerpt(found)}".`,
      "Join conditions with AND or OR, and compare with =, <, > or LIKE. Text needs single quotes: 'New York'.",
    ),
  missingLeftSide: (word: string): Problem =>
    slip(
      'incomplete_condition',
      `Expected a column after ${word}.`,
      `Name the column in each condition: age > 1 ${word} age < 9.`,
    ),
  reversedOperator: (typed: string): Problem =>
    slip('reversed_operator', `There is no operator ${typed}.`, `Write ${typed.charAt(1)}= instead.`),
  splitOperator: (operator: string): Problem =>
    slip('split_operator', `There is a space inside ${operator}.`, `Write ${operator} with no space.`),
  secondClause: (clause: string): Problem =>
    slip(
      'repeated_clause',
      `A command has only one ${clause}.`,
      clause === 'WHERE' || clause === 'HAVING'
        ? `Replace the second ${clause} with AND or OR.`
        : `Merge the two ${clause} clauses into one.`,
    ),
  misplacedClause: (clause: string, earlier: string): Problem =>
    slip(
      'misplaced_clause',
      `${clause} must come before ${earlier}.`,
      `Move ${clause} before ${earlier}.${clause === 'WHERE' && earlier === 'GROUP BY' ? ' To filter groups, use HAVING.' : ''} The order is SELECT, FROM, JOIN, WHERE, GROUP BY, HAVING, ORDER BY, LIMIT.`,
    ),
  orderBeforeUnion: (): Problem =>
    slip(
      'misplaced_clause',
      'ORDER BY must come after the last of the combined queries.',
      'Move ORDER BY to the end, or put this query in brackets.',
    ),
  missingBy: (word: string): Problem =>
    slip('missing_by', `${word} must be followed by BY.`, `Write ${word} BY and then the columns.`),
  distinctMidList: (): Problem =>
    slip(
      'misplaced_distinct',
      'DISTINCT applies to whole rows, so it cannot stand here.',
      'Put DISTINCT once, straight after SELECT: SELECT DISTINCT a, b. To count different values, write count(DISTINCT a).',
    ),
  top: (count: string): Problem =>
    slip(
      'top_for_limit',
      'TOP is not part of standard SQL.',
      `Remove it, and end the query with LIMIT ${excerpt(count)}.`,
    ),
  nothingSelected: (): Problem =>
    slip(
      'nothing_selected',
      'Expected columns between SELECT and FROM.',
      'List the columns, or write SELECT * for all of them.',
    ),
  outerJoin: (): Problem =>
    slip(
      'outer_join_side',
      'An outer join must say which side keeps its rows.',
      'Write LEFT JOIN, RIGHT JOIN or FULL JOIN.',
    ),
  caseWithoutEnd: (): Problem =>
    slip(
      'case_without_end',
      'Expected WHEN, ELSE or END to carry on this CASE.',
      'Write it with no commas: CASE WHEN condition THEN value ELSE value END.',
    ),
  queryNeedsBrackets: (): Problem =>
    slip('subquery_needs_brackets', 'A query inside another needs brackets.', 'Write (SELECT …).'),
  queryAsArgument: (name: string): Problem =>
    slip(
      'subquery_needs_brackets',
      'A query inside a function needs brackets of its own.',
      `Write ${excerpt(name)}((SELECT …)), or move the function inside: (SELECT ${excerpt(name)}(col) FROM …).`,
    ),
  listNeedsBrackets: (): Problem =>
    slip(
      'list_needs_brackets',
      'Expected "(" after IN.',
      'Put the values or the query in round brackets: IN (1, 2, 3) or IN (SELECT …).',
    ),
  unclosedBracket: (): Problem =>
    slip('unclosed_bracket', 'A bracket is still open: expected ")".', 'Add ) to close it.'),
  extraBracket: (): Problem =>
    slip('extra_bracket', 'This bracket closes nothing.', 'Remove the ), or add the ( that goes with it.'),
  missingSemicolon: (): Problem =>
    slip(
      'missing_semicolon',
      'Expected the end of the command before another begins.',
      'Put ; between the two commands.',
    ),
  deleteStar: (): Problem =>
    slip('delete_star', 'DELETE removes whole rows, so it takes no *.', 'Write DELETE FROM and then the table.'),
  apostrophe: (): Problem =>
    slip(
      'unclosed_quote',
      'The text ends at the quote just before this word.',
      "For a quote inside text, type two: 'it''s'. Otherwise, an earlier text lacks its closing quote.",
    ),
  dateNeedsQuotes: (): Problem =>
    slip(
      'value_needs_quotes',
      'Expected one value, but this reads as arithmetic.',
      "A date or a time needs single quotes: '2024-03-01'.",
    ),
  patternNeedsQuotes: (): Problem =>
    slip('value_needs_quotes', 'Expected a value, but found "%".', "A pattern needs single quotes: LIKE '%son'."),
  nameInSingleQuotes: (name: string): Problem =>
    slip(
      'name_in_single_quotes',
      'Expected a name, but single quotes make text.',
      `Write the name without quotes, or in double quotes: ${quoteName(excerpt(name))}.`,
    ),
  spaceInName: (): Problem =>
    slip(
      'space_in_name',
      'A name with a space needs quotes.',
      'Use an underscore, as in order_items, or double quotes: "order items".',
    ),
  relationshipKinds: (): Problem =>
    slip(
      'relationship_kind',
      'A relationship starts add 1:n relationship or create m:n relationship.',
      'Write add 1:n relationship from Parent.col to Child.col, or create m:n relationship from A to B. For one to one, add 1:n and make the child column unique.',
    ),
  hyphenInName: (): Problem =>
    slip(
      'hyphen_in_name',
      'A hyphen means minus, so it cannot be part of a name.',
      'Use an underscore, as in first_name, or put the name in double quotes.',
    ),
  reservedWord: (word: string): Problem =>
    slip(
      'reserved_word',
      `Expected a name, but ${word} is a reserved word.`,
      `To use it as a name, put it in double quotes: "${word}".`,
    ),
  repeated: (what: string): Problem => slip('repeated_clause', `${what} is given twice.`, 'Keep one of them.'),
  oneAtATime: (what: string): Problem =>
    slip('one_at_a_time', `This command takes one ${what}.`, `Write a command for each ${what}.`),
  twoConflictRules: (): Problem =>
    slip(
      'repeated_clause',
      'This INSERT says twice what to do on a conflict.',
      'Keep this clause, and begin with a plain INSERT INTO.',
    ),
  setsOtherTable: (table: string): Problem =>
    slip(
      'sets_other_table',
      `This command can only set columns of ${excerpt(table)}.`,
      'Write the column without a table before it.',
    ),
  assignmentCount: (columns: number, values: number): Problem =>
    slip('wrong_value_count', `${columns} column(s) are set to ${values} value(s).`, 'Give one value for each column.'),
  countingNonInteger: (type: string): Problem =>
    slip(
      'serial_needs_int',
      `A column of type ${excerpt(type)} cannot number itself.`,
      'Give it the type serial, or shortid for generated text.',
    ),
  typeWithConstraint: (): Problem =>
    slip(
      'syntax_error',
      'A change of type takes no constraint.',
      'Change the type first, then use ALTER COLUMN col SET NOT NULL.',
    ),
  tiesNeedOrder: (): Problem => ({
    code: 'syntax_error',
    message: 'WITH TIES needs an ORDER BY, which says what counts as a tie.',
    hint: 'Add ORDER BY before FETCH, or write ONLY.',
  }),
  notAmongJoined: (name: string): Problem => ({
    code: 'no_such_table',
    message: `${name} is not one of the joined tables.`,
    hint: 'Name a table of the join, by its alias if it has one.',
  }),
  redefinitionWithoutType: (): Problem =>
    slip(
      'syntax_error',
      'Expected a type, since this restates the whole column.',
      'Add the type after the name. To rename only, write RENAME COLUMN old TO new.',
    ),
}
