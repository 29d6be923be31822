import type { JSX } from 'preact'
import type { Verdict } from '../../src/engine/exercises/verdict'
import type { Grid } from '../../src/engine/outcome'
import { GridView } from '../transcript/grid-view'
import { Icon } from '../ui/icon'
import { Prose } from '../ui/prose'
import './verdict-view.css'

export function VerdictView({ verdict }: { readonly verdict: Verdict }): JSX.Element {
  const { correct, missing, extra, error } = verdict
  return (
    <div class={correct ? 'verdict correct' : 'verdict'}>
      <p class="verdict-head">
        <Icon name={correct ? 'check' : 'warning'} />
        <span>
          <Prose text={verdict.verdict} />
        </span>
      </p>
      {adviceIn(verdict).map((line, at) => (
        <p key={at}>
          <Prose text={line} />
        </p>
      ))}
      {error?.usage && <pre>{error.usage}</pre>}
      {missing && <Rows title="Missing from your answer" grid={missing} />}
      {extra && <Rows title="Extra in your answer" grid={extra} />}
    </div>
  )
}

/** The sentences after the first. The plain text goes on to draw the tables, each under a title that ends in a colon. */
function adviceIn({ verdict, feedback, error }: Verdict): string[] {
  if (error) return [verdict.includes(error.message) ? '' : error.message, error.hint ?? ''].filter(Boolean)
  const lines = feedback.replace(verdict, '').split('\n')
  return lines.map((line) => line.trim()).filter((line) => line !== '' && !/^[┌│├└…]|:$/.test(line))
}

function Rows({ title, grid }: { readonly title: string; readonly grid: Grid }): JSX.Element | null {
  if (grid.values.length === 0) return null
  return (
    <figure>
      <figcaption>{title}</figcaption>
      <GridView grid={grid} label={title} isData />
    </figure>
  )
}
