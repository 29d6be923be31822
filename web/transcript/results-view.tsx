import type { JSX } from 'preact'
import { useMemo, useState } from 'preact/hooks'
import { segmentsOf } from '../../src/engine/language/service/segments'
import { counted } from '../../src/engine/messages/phrases'
import type { Result } from '../../src/engine/model/outcome'
import { ResultView, type ResultViewProps } from './result-view'
import './transcript.css'

interface ResultsViewProps extends Omit<ResultViewProps, 'result'> {
  /** Absent until the answer comes. */
  readonly results?: readonly Result[]
}

/** Of a long script, only the last answers are shown at first. A failure is always the last. */
const shownAtFirst = 12

/** The answers to one input. */
export function ResultsView({ results, ...shared }: ResultsViewProps): JSX.Element {
  const { input, mode } = shared
  const [showsAll, setShowsAll] = useState(false)
  const hidden = showsAll ? 0 : Math.max(0, (results?.length ?? 0) - shownAtFirst)
  const notRun = useMemo(() => {
    const last = results?.at(-1)
    // A request that was refused as a whole has no span.
    return results && last?.error && last.span ? segmentsOf(input, mode).length - results.length : 0
  }, [results, input, mode])
  return (
    <div class="entry-results">
      {!results && <p class="waiting">Running…</p>}
      {hidden > 0 && (
        <button type="button" class="button small" onClick={() => setShowsAll(true)}>
          Show {counted(hidden, 'earlier answer')}
        </button>
      )}
      {results?.slice(hidden).map((result, at) => (
        <ResultView key={hidden + at} result={result} {...shared} />
      ))}
      {results && notRun > 0 && (
        <p class="stopped">
          The script stopped here: {counted(notRun, 'later statement')} didn’t run.
          {results.length > 1 && ` The ${results.length > 2 ? results.length - 1 : 'one'} before it did.`}
        </p>
      )}
    </div>
  )
}
