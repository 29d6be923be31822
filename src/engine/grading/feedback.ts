import { exampleText, verdictText } from '../messages/exercises'
import { renderOutcome } from '../messages/render/render-outcome'
import type { Block, Grid } from '../model/outcome'
import type { Counterexample, Verdict } from './verdict'

const paragraph = (text: string): Block => ({ kind: 'paragraph', text })

function exampleBlocks({ tables, expected, actual, changed, error }: Counterexample): Block[] {
  const result = (title: string, grid: Grid): Block =>
    grid.values.length > 0 ? { kind: 'grid', title, grid } : paragraph(`${title} ${exampleText.noRows}`)
  const filled = tables.filter(({ values }) => values.length > 0)
  const empty = tables.filter(({ values }) => values.length === 0).map(({ name }) => name)
  return [
    paragraph(`${exampleText.opening(tables.reduce((sum, { values }) => sum + values.length, 0))}:`),
    ...filled.map((table): Block => ({ kind: 'grid', title: table.name, grid: table })),
    ...(filled.length > 0 && empty.length > 0 ? [paragraph(exampleText.empty(empty))] : []),
    result(exampleText.expected(changed), expected),
    error ? paragraph(`${exampleText.fails}: ${error.message}`) : result(exampleText.actual(changed), actual),
  ]
}

/** The whole verdict as plain text. */
export function feedbackOf(verdict: Omit<Verdict, 'feedback'>, input: string): string {
  const { warnings, counterexample, error } = verdict
  const rows = (['missing', 'extra'] as const).flatMap((name): Block[] => {
    const grid = verdict[name]
    return grid ? [{ kind: 'grid', title: verdictText[name], grid }] : []
  })
  const blocks = [...rows, ...(counterexample ? exampleBlocks(counterexample) : [])]
  return renderOutcome({ summary: verdict.verdict, warnings, blocks, error }, input)
}
