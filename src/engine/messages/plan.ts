import { counted, listed } from './phrases'

function lookup(equal: readonly string[], ranged: readonly string[]): string {
  const parts = [...equal, ...ranged.map((column) => `a range of ${column}`)]
  return parts.length > 0 ? ` by ${listed(parts)}` : ''
}

/** The steps of a plan, in plain words. */
export const planText = {
  summary: (verb: 'query' | 'update' | 'delete'): string => `The plan for this ${verb}. Nothing was run.`,
  sized: (name: string, rows: number): string => `${name}, ${counted(rows, 'row')}`,
  scan: (name: string): string => `Full scan of ${name}: every row is read`,
  orderedScan: (name: string, through: string): string => `Full scan of ${name}: every row is read through ${through}`,
  readResult: (name: string): string => `Read the rows of ${name}`,
  search: (name: string, through: string, equal: readonly string[], ranged: readonly string[]): string =>
    `Search ${name}: rows are found${lookup(equal, ranged)}, using ${through}`,
  temporary: (name: string, equal: readonly string[]): string =>
    `Full scan of ${name}, once, to build a temporary lookup${lookup(equal, [])}`,
  primaryKey: 'the primary key',
  index: (name: string): string => `the index ${name}`,
  uniqueKey: (columns: readonly string[]): string => `the unique key on ${listed(columns)}`,
  either: 'Look up each side of the OR, and combine the rows',
  join: 'Join: for each row of one step, do the next',
  keepsUnmatched: (step: string): string => `${step}; rows with no match are kept`,
  unmatched: 'Add the rows that found no match',
  build: (name: string): string => `Work out ${name}`,
  subquery: 'Run a subquery once',
  correlated: 'Run a subquery again for each row',
  combine: 'Combine the results',
  firstTerm: 'The first query',
  term: (operator: string): string => `${operator} with the next query`,
  start: 'Make the starting rows',
  repeat: 'Repeat for each new row',
  group: 'Group the rows for GROUP BY',
  distinct: 'Remove duplicates for DISTINCT',
  sort: 'Sort the rows',
  summarise: 'Summarise the rows into one',
  limit: 'Stop at the LIMIT',
  constant: 'Compute the values; no table is read',
  write: (verb: 'update' | 'delete', table: string): string =>
    `${verb === 'update' ? 'Update' : 'Delete'} the rows found in ${table}`,
  indexWouldHelp: 'An index would avoid reading every row',
}
