import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { CommonErrors } from '../../src/durable/common/api-types-of-courses'
import { counted } from '../../src/engine/messages/phrases'
import { Prose } from '../ui/prose'

const shownAtFirst = 3

export function CommonErrorList({ minutes, errors }: CommonErrors): JSX.Element {
  const [showsAll, setShowsAll] = useState(false)
  return (
    <section class="card">
      <div class="card-head">
        <h2>Errors right now</h2>
        <p class="field-note">The last {counted(minutes, 'minute')}</p>
      </div>
      {errors.length === 0 ? (
        <p class="soft">None. The mistakes that the class makes most will show here.</p>
      ) : (
        <ol class="common-errors">
          {errors.slice(0, showsAll ? undefined : shownAtFirst).map(({ code, message, example, count, students }) => (
            <li key={`${code} ${message}`}>
              <p class="error-headline">
                <Prose text={message} />
              </p>
              {example && <pre class="sample-code">{example}</pre>}
              <p class="field-note">
                {counted(count, 'time')} · {counted(students, 'student')}
              </p>
            </li>
          ))}
        </ol>
      )}
      {errors.length > shownAtFirst && (
        <button type="button" class="button small" aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? 'Show fewer' : `Show all ${errors.length}`}
        </button>
      )}
    </section>
  )
}
