import type { JSX } from 'preact'
import type { Verdict } from '../../src/engine/grading/verdict'
import type { Grid } from '../../src/engine/model/outcome'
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
      {[error?.message, error?.hint].map(
        (text, at) =>
          text && (
            <p key={at}>
              <Prose text={text} />
            </p>
          ),
      )}
      {error?.usage && <pre>{error.usage}</pre>}
      {missing && <Rows title="Missing from your answer" grid={missing} />}
      {extra && <Rows title="Extra in your answer" grid={extra} />}
    </div>
  )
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
