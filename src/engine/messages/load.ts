import type { Problem } from '../outcome'
import { counted } from './phrases'

/** A file has no position in the command line, so the headline says where the problem is. */
function from(place: string, { span: _, usage: __, ...problem }: Problem): Problem {
  return { ...problem, message: `${place}: ${problem.message}` }
}

export const loadText = {
  guessedEncoding: (file: string): string =>
    `${file} isn't UTF-8, so it was read as Windows-1252. If letters look wrong, undo and import it with the option \`encoding\`, such as windows-1250.`,
  skipped: (line: number, statement: string): string => `Skipped line ${line}: ${statement.slice(0, 80)}`,
  imported: (file: string, tables: number, rows: number): string =>
    `[ok] Imported ${file}: ${counted(tables, 'new table')} and ${counted(rows, 'row')}.`,
}

export const loadProblems = {
  wrongEncoding: (file: string, encoding: string): Problem => ({
    code: 'import_failed',
    message: `${file} can't be read as ${encoding} text.`,
    hint: 'Save it again as UTF-8, or set the option `encoding` to the one it uses, such as windows-1250.',
  }),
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
