import type { JSX } from 'preact'
import type { Review } from '../../src/engine/grading/verdict'
import { GridView } from '../transcript/grid-view'
import { Prose } from '../ui/prose'

/** What a solution does on the template, and what is weak about it. */
export function ReviewView({ review: { warnings, expected } }: { readonly review: Review }): JSX.Element {
  return (
    <div class="review">
      {warnings.map(({ message }) => (
        <p key={message} class="notice warn">
          <span>
            <Prose text={message} />
          </span>
        </p>
      ))}
      <p class="review-title">{expected.rows ? 'Expected result' : 'Expected effect on the template'}</p>
      {expected.rows && <GridView grid={expected.rows} label="Expected result" isData />}
      {expected.summaries.map((summary, at) => (
        <p key={at}>
          <Prose text={summary.replace(/^\[ok\] /, '')} />
        </p>
      ))}
    </div>
  )
}
