import type { Grid } from '../../model/outcome'
import { numberPattern } from '../../model/values/numbers'
import { isNumeric } from '../../model/values/types'
import { visibleLine, widthOf } from './visible-text'

/** A wider cell is shown whole, and juts out of its row. */
const widestColumn = 400
/** The spaces that alignment may add to a grid, beyond as many as its cells have characters. */
const paddingAllowance = 500_000

interface GridColumn {
  /** The header, then the cells. */
  readonly texts: readonly string[]
  readonly widths: readonly number[]
  readonly alignsRight: boolean
}

export function renderGrid(grid: Grid): string {
  const columns = grid.columns.map((_, at) => columnOf(grid, at))
  const more = grid.more ? `… and ${grid.more} more` : undefined
  const widths = widenedFor(more ?? '', columnWidths(columns))
  const rule = (left: string, joint: string, right: string): string =>
    `${left}─${widths.map((width) => '─'.repeat(width)).join(`─${joint}─`)}─${right}`
  const row = (index: number): string =>
    `│ ${columns.map((column, at) => padded(column, index, widths[at] ?? 0)).join(' │ ')} │`

  const lines = [rule('┌', '┬', '┐'), row(0)]
  if (grid.values.length > 0) lines.push(rule('├', '┼', '┤'))
  for (let index = 1; index <= grid.values.length; index++) lines.push(row(index))
  if (more) lines.push(rule('├', '┴', '┤'), `│ ${more.padEnd(innerWidth(widths))} │`)
  lines.push(rule('└', more ? '─' : '┴', '┘'))
  return lines.join('\n')
}

function columnOf({ columns, values }: Grid, at: number): GridColumn {
  const { name = '', type } = columns[at] ?? {}
  const cells = values.map((row) => row[at] ?? null)
  const texts = [visibleLine(name), ...cells.map(cellText)]
  return { texts, widths: texts.map(widthOf), alignsRight: type ? isNumeric(type) : holdsNumbers(cells) }
}

function holdsNumbers(cells: readonly (string | null)[]): boolean {
  return cells.some((cell) => cell !== null) && cells.every((cell) => cell === null || numberPattern.test(cell))
}

/** A bare NULL is always the missing value: text that looks like it, quoted or not, gains a pair of quotes. */
function cellText(cell: string | null): string {
  if (cell === null) return 'NULL'
  return /^[' ]*NULL[' ]*$/.test(cell) ? `'${cell}'` : visibleLine(cell)
}

/** Each column fits its widest cell, unless lining up with a few wide cells would bloat the text. */
function columnWidths(columns: readonly GridColumn[]): number[] {
  const allowance = paddingAllowance + sum(columns.map((column) => sum(column.widths)))
  for (let cap = widestColumn; ; cap >>= 1) {
    const fits = columns.map((column) => fitWithin(cap, column.widths))
    if (sum(fits.map((fit) => fit.padding)) <= allowance) return fits.map((fit) => fit.width)
  }
}

function fitWithin(cap: number, cellWidths: readonly number[]): { width: number; padding: number } {
  const within = cellWidths.filter((width) => width <= cap)
  const width = within.reduce((widest, next) => Math.max(widest, next), 0)
  return { width, padding: width * within.length - sum(within) }
}

/** The last column grows until a row that spans all columns fits. */
function widenedFor(spanningRow: string, widths: readonly number[]): number[] {
  const missing = Math.max(0, spanningRow.length - innerWidth(widths))
  return widths.map((width, at) => (at === widths.length - 1 ? width + missing : width))
}

function innerWidth(widths: readonly number[]): number {
  return sum(widths) + ' │ '.length * (widths.length - 1)
}

function padded({ texts, widths, alignsRight }: GridColumn, index: number, width: number): string {
  const text = texts[index] ?? ''
  const padding = ' '.repeat(Math.max(0, width - (widths[index] ?? 0)))
  return alignsRight ? padding + text : text + padding
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, next) => total + next, 0)
}
