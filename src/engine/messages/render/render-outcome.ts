import type { Block, Outcome, PlanNode, Problem, Rows } from '../../model/outcome'
import { sessionText } from '../session'
import { renderGrid } from './render-grid'
import { renderPosition } from './render-position'
import { visibleLine, visibleText } from './visible-text'

/** The whole outcome as plain text. `input` is the text that its spans point into. */
export function renderOutcome(outcome: Outcome, input: string): string {
  const { summary, notes = [], warnings = [], rows, blocks = [], sql, error } = outcome
  return joinLines([
    summary && visibleLine(summary),
    ...notes.map(visibleText),
    ...warnings.map(({ message }) => `Warning: ${visibleText(message)}`),
    rows && renderRows(rows),
    ...blocks.map(renderBlock),
    // Not indented, which would change a text value that spans lines.
    sql && `Equivalent SQL:\n${visibleText(sql)}`,
    error && renderProblem(error, input),
  ])
}

function renderRows(rows: Rows): string {
  const count = rows.values.length + (rows.more ?? 0)
  return joinLines([
    renderGrid(rows),
    count === 1 ? '1 row' : `${count} rows`,
    rows.truncated && !rows.more && sessionText.truncated(),
  ])
}

function renderBlock(block: Block): string {
  switch (block.kind) {
    case 'grid':
      return titled(block.title, [renderGrid(block.grid)])
    case 'list':
      return titled(
        block.title,
        block.items.map((item) => `  - ${visibleLine(item)}`),
      )
    case 'paragraph':
      return visibleText(block.text)
    case 'usage':
      return renderUsage(block.text)
    case 'commands':
      return renderCommands(block.title, block.commands)
    case 'plan':
      return joinLines(block.nodes.flatMap((node) => planLines(node, '', '')))
  }
}

function planLines({ text, children }: PlanNode, branch: string, indent: string): string[] {
  const below = children.flatMap((child, at) =>
    at === children.length - 1
      ? planLines(child, `${indent}└─ `, `${indent}   `)
      : planLines(child, `${indent}├─ `, `${indent}│  `),
  )
  return [branch + visibleLine(text), ...below]
}

function renderProblem({ message, span, detail, hint, suggestions = [], usage }: Problem, input: string): string {
  const further = suggestions.filter((command) => !hint?.includes(command))
  return joinLines([
    `Error: ${visibleText(message)}`,
    span && renderPosition(span, input),
    detail && renderGrid(detail),
    hint && `Hint: ${visibleText(hint)}`,
    further.length > 0 && renderCommands('Try', further),
    usage && renderUsage(usage),
  ])
}

function renderCommands(title: string | undefined, commands: readonly string[]): string {
  return titled(
    title,
    commands.map((command) => `  ${visibleText(command)}`),
  )
}

function renderUsage(usage: string): string {
  return `Usage: ${visibleText(usage).replaceAll('\n', '\n       ')}`
}

function titled(title: string | undefined, lines: readonly string[]): string {
  return joinLines([title && visibleLine(/[:.?]$/.test(title) ? title : `${title}:`), ...lines])
}

function joinLines(parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n')
}
