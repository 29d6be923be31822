import type { SqlFunction } from '../model/functions/catalogue'
import { limits } from '../model/limits'
import type { Problem } from '../model/outcome'
import { counted } from './phrases'

function problem(code: string, message: string, hint: string): Problem {
  return { code, message, hint }
}

const aggregateHints = new Map([
  [
    'WHERE',
    'WHERE tests single rows, before any grouping. Test groups with HAVING, after GROUP BY, or compute the value in a subquery.',
  ],
  ['ON', 'ON tests single rows, before any grouping. Test groups with HAVING, after GROUP BY.'],
  ['GROUP BY', 'Group by the columns that identify each group, and keep the aggregate in the SELECT list.'],
])

/** Queries that are well formed but can't be answered. */
export const queryMessages = {
  misplacedAggregate: (name: string, clause: string): Problem =>
    problem(
      'misplaced_aggregate',
      `${name} is an aggregate, which can't be used in ${clause} here.`,
      aggregateHints.get(clause) ?? 'Compute it in a SELECT list or a subquery, as in (SELECT max(x) FROM t).',
    ),
  aggregateOrderWithoutGroups: (name: string): Problem =>
    problem(
      'misplaced_aggregate',
      `Sorting by the aggregate ${name} needs groups, and this query has none.`,
      'Add GROUP BY, with the columns that identify each group.',
    ),
  nestedAggregate: (name: string): Problem =>
    problem(
      'nested_aggregate',
      `The aggregate ${name} can't hold another aggregate.`,
      `Compute the inner one in a subquery, as in SELECT ${name}(n) FROM (SELECT count(*) AS n FROM t GROUP BY x).`,
    ),
  havingWithoutGroups: (): Problem =>
    problem(
      'having_without_groups',
      'HAVING tests groups, and this query has none.',
      'Use WHERE to test rows, or add GROUP BY.',
    ),
  misplacedWindow: (name: string, clause: string): Problem =>
    problem(
      'misplaced_window',
      `${name} is a window function, which can't be used in ${clause}.`,
      'Compute it in the SELECT list of a subquery, with an alias, and use the alias in the outer query.',
    ),
  nestedWindow: (name: string): Problem =>
    problem(
      'misplaced_window',
      `${name} can't hold a window function.`,
      'Compute the window function in a subquery, and use its alias here.',
    ),
  missingWindow: (name: string): Problem =>
    problem('missing_window', `${name} is a window function, and needs OVER.`, `Write ${name}(…) OVER (ORDER BY …).`),
  onlyForAggregates: (word: string, name: string): Problem =>
    problem(
      'not_an_aggregate',
      `${word} goes with aggregates such as count and sum, and ${name} is not one.`,
      word === 'DISTINCT' ? 'To drop repeated rows, write SELECT DISTINCT.' : `Remove ${word} from this call.`,
    ),
  noDistinct: (name: string): Problem =>
    problem(
      'wrong_arguments',
      `${name} can't be combined with DISTINCT.`,
      'Apply it to a subquery that has SELECT DISTINCT.',
    ),
  notInWindow: (word: string, name: string): Problem =>
    problem(
      'unsupported_window',
      `${name}(${word} …) can't be combined with OVER.`,
      word === 'DISTINCT'
        ? 'Compute it in a subquery with GROUP BY, and join that.'
        : 'Move the ORDER BY inside OVER (…).',
    ),
  rangeNeedsOneOrder: (): Problem =>
    problem(
      'invalid_frame',
      'A RANGE with a distance needs exactly one ORDER BY column in its window.',
      'Order by one column, or count rows with ROWS.',
    ),
  frameInterval: (): Problem =>
    problem(
      'invalid_frame',
      'An interval in a window frame needs RANGE and a fixed length.',
      "Use weeks, days or less, as in RANGE INTERVAL '30 days' PRECEDING.",
    ),
  invalidFrame: (): Problem =>
    problem(
      'invalid_frame',
      "A window's frame or count is not valid.",
      'Counts are whole numbers that are not negative, and a frame starts before it ends, as in ROWS BETWEEN 2 PRECEDING AND CURRENT ROW.',
    ),
  starArgument: (name: string): Problem =>
    problem(
      'wrong_arguments',
      `${name} needs a value, not *. Only count takes *.`,
      `Name a column, as in ${name}(price).`,
    ),
  argumentCount: (name: string, wanted: SqlFunction, given: number): Problem => {
    const bound =
      given < wanted.fewest
        ? `at least ${counted(wanted.fewest, 'argument')}`
        : `at most ${counted(wanted.most, 'argument')}`
    return problem(
      'wrong_arguments',
      `${name} takes ${wanted.fewest === wanted.most ? counted(wanted.most, 'argument') : bound}, not ${given}.`,
      `Write ${name}(${wanted.signature}).`,
    )
  },
  misplacedGrouping: (): Problem => ({
    code: 'misplaced_grouping',
    message: 'grouping takes a term of a GROUP BY that has subtotals.',
    hint: 'Write it like SELECT a, grouping(a), count(*) FROM t GROUP BY ROLLUP (a).',
  }),
  formatNotLiteral: (name: string): Problem => ({
    code: 'invalid_format',
    message: `The format of ${name} must be text in single quotes.`,
    hint: "Write it like to_char(day, 'YYYY-MM-DD') or date_format(day, '%Y-%m-%d').",
  }),
  unknownFormat: (format: string): Problem => ({
    code: 'invalid_format',
    message: `The format ${format.slice(0, 40)} is not supported.`,
    hint: "Dates take formats like to_char(x, 'Dy DD Mon YYYY HH24:MI:SS') and date_format(x, '%a %d %b %Y %H:%i:%s'), and numbers like to_char(x, '9,990.00').",
  }),
  noSuchCollation: (name: string): Problem =>
    problem(
      'no_such_collation',
      `There is no such collation: ${name}.`,
      'Use NOCASE to ignore case, RTRIM to ignore trailing spaces, or BINARY.',
    ),

  subqueryColumns: (wanted: number, given: number): Problem =>
    problem(
      'subquery_columns',
      `This subquery gives ${counted(given, 'column')}, and ${wanted} ${wanted === 1 ? 'is' : 'are'} needed here.`,
      `Select exactly ${counted(wanted, 'column')} in it. To test only whether it has rows, use EXISTS.`,
    ),
  compoundColumns: (operator: string, left: number, right: number): Problem =>
    problem(
      'compound_columns',
      `The two sides of ${operator.toUpperCase()} must have the same number of columns, and these have ${left} and ${right}.`,
      'Select matching columns on both sides. NULL can stand in for a missing one.',
    ),
  valuesWidth: (wanted: number, given: number): Problem =>
    problem(
      'values_width',
      `This row has ${counted(given, 'value')}, and the first row has ${wanted}.`,
      'Give every row the same number of values.',
    ),
  rowWidths: (left: number, right: number): Problem =>
    problem(
      'row_widths',
      `This compares ${counted(left, 'value')} with ${counted(right, 'value')}.`,
      'Put as many on each side. To match any of several values, write x IN (1, 2).',
    ),
  columnListLength: (owner: string, names: number, columns: number): Problem =>
    problem(
      'column_list_length',
      `${owner} lists ${counted(names, 'column name')} for ${counted(columns, 'column')}.`,
      'List one name for each column.',
    ),
  positionOutOfRange: (clause: string, position: string, columns: number): Problem =>
    problem(
      'position_out_of_range',
      `${clause} ${position} is out of range: the result has ${counted(columns, 'column')}.`,
      `Use a column's name, or a position from 1 to ${columns}.`,
    ),
  starWithoutTable: (): Problem =>
    problem(
      'star_without_table',
      '* means every column of the tables in FROM, and there is no FROM.',
      'Name a table, as in SELECT * FROM t.',
    ),
  misplacedRow: (): Problem =>
    problem(
      'misplaced_row',
      'One value is needed here, and these brackets hold several.',
      'Remove the brackets around the list.',
    ),
  misplacedDefault: (): Problem =>
    problem('misplaced_default', 'DEFAULT can only be a whole value in INSERT or UPDATE.', 'Write the value itself.'),
  joinOrder: (): Problem =>
    problem('join_order', 'The ON of an outer join uses a table that is joined after it.', 'Join that table first.'),
  outerColumnInGroups: (): Problem =>
    problem(
      'outer_column',
      "A subquery can't be grouped by a column of the query around it.",
      'Remove that column from GROUP BY: it has one value throughout the subquery.',
    ),

  recursionWithoutStart: (name: string): Problem =>
    problem(
      'invalid_recursion',
      `${name} refers to itself, but not in the form that recursion needs.`,
      `Give the starting rows first, then UNION ALL, then the SELECT that reads ${name}.`,
    ),
  misplacedRecursion: (name: string): Problem =>
    problem(
      'invalid_recursion',
      `Each recursive step may read ${name} only once, directly in its FROM.`,
      `Take ${name} out of the subquery or second join, and JOIN it once.`,
    ),
  summaryInRecursion: (name: string): Problem =>
    problem(
      'invalid_recursion',
      `The recursive step of ${name} can't group rows or use aggregate or window functions.`,
      'Collect the rows in the recursion, and summarise them in the main query.',
    ),
  tooManyRecursiveTerms: (name: string, most: number): Problem =>
    problem(
      'invalid_recursion',
      `${name} has more than the limit of ${most} recursive steps.`,
      'Merge some of them, with OR or by joining a VALUES list.',
    ),
  endlessRecursion: (name: string, rows: number): Problem =>
    problem(
      'endless_recursion',
      `The recursion in ${name} was stopped: it had made ${counted(rows, 'row')} and was still going.`,
      'It probably lacks a stop condition. Add one to the recursive step, such as WHERE n < 100. If the data has cycles, use UNION in place of UNION ALL.',
    ),

  tooManyColumns: (columns?: number): Problem =>
    problem(
      'too_many_columns',
      `This needs ${columns ?? 'more'} columns, and the limit is ${limits.columns} in a result, a sort or a grouping.`,
      'Name only the columns you need, in place of *.',
    ),
  tooManyTables: (): Problem =>
    problem(
      'too_many_tables',
      'This joins more than the limit of 64 tables, counting those inside views.',
      'Store part of the join with CREATE TABLE … AS SELECT, and join that.',
    ),
  tooDeep: (): Problem =>
    problem(
      'query_too_deep',
      `This is nested too deeply. The limit is about ${limits.nestingDepth} levels of operators, subqueries and views.`,
      'Split it into simpler steps.',
    ),
  tooLarge: (): Problem =>
    problem(
      'query_too_large',
      'This statement is over the size limit: about 100,000 characters or 25,000 steps once prepared.',
      'Split it into smaller statements, or put long lists of values in a table.',
    ),
  valueTooLarge: (): Problem =>
    problem(
      'value_too_large',
      `A value or row would be over the limit of ${limits.rowBytes.toLocaleString('en')} bytes.`,
      'Use smaller values. If a recursion keeps growing one, give it a stop condition.',
    ),
  patternTooLong: (): Problem =>
    problem(
      'pattern_too_long',
      'A GLOB pattern is over the limit of 50 bytes.',
      'Shorten it, or use LIKE, which has no such limit.',
    ),
  invalidEscape: (): Problem =>
    problem('invalid_escape', 'ESCAPE takes exactly one character.', "Write, for example, LIKE '10!%' ESCAPE '!'."),
  integerOverflow: (): Problem =>
    problem(
      'integer_overflow',
      'A result is too large for an int, which holds 64 bits.',
      'Compute it as a real, as in sum(CAST(x AS real)).',
    ),
  invalidCount: (): Problem =>
    problem('invalid_limit', 'LIMIT and OFFSET take whole numbers.', 'Write, for example, LIMIT 10 OFFSET 20.'),
  invalidJson: (): Problem =>
    problem(
      'invalid_json',
      'A JSON function was given text or a path that is not valid.',
      `JSON looks like '{"a": 1}', and a path like '$.a'.`,
    ),
  storageFull: (): Problem =>
    problem(
      'storage_full',
      'There is no room left to do this.',
      'Delete rows you no longer need, or work on fewer at a time.',
    ),
  notRunnable: (): Problem =>
    problem(
      'not_runnable',
      "The database couldn't run this statement. Nothing was changed.",
      'Try it in smaller parts to find the one at fault.',
    ),
}
