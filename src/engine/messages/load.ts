import type { Problem } from '../outcome'
import { counted } from './phrases'

/** A file has no position in the command line, so the headline says where the problem is. */
function from(place: string, { span: _, usage: __, ...problem }: Problem): Problem {
  return { ...problem, message: `${place}: ${problem.message}` }
}

export const loadText = {
  skipped: (line: number, statement: string): string => `Skipped line ${line}: ${statement.slice(0, 80)}`,
  imported: (file: string, tables: number, rows: number): string =>
    `[ok] Imported ${file}: ${counted(tables, 'new table')} and ${counted(rows, 'row')}.`,
}

export const loadProblems = {
  atLine: (path: string, line: number, problem: Problem): Problem => from(`${path}, line ${line}`, problem),
  inProjectFile: (what: string, name: string, problem: Problem): Problem =>
    from(`project.yaml, ${what} ${name}`, problem),
  noProjectFile: (): Problem => ({
    code: 'no_project_file',
    message: 'There is no project.yaml among the files.',
    hint: 'A project is a folder that holds project.yaml and data/.',
  }),
  noTableForFile: (path: string, table: string): Problem => ({
    code: 'csv_without_table',
    message: `${path}: project.yaml has no table ${table}.`,
    hint: 'Add the table to project.yaml, or import this file on its own.',
  }),
}
