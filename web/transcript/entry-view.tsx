import type { JSX } from 'preact'
import { useMemo, useState } from 'preact/hooks'
import type { Span } from '../../src/engine/model/outcome'
import type { Link } from '../client/link'
import type { Entry } from '../session/entry'
import { Icon } from '../ui/icon'
import { Scroller } from '../ui/scroller'
import { Code } from './code'
import { ResultView } from './result-view'

interface EntryViewProps {
  readonly entry: Entry
  readonly link?: Link
  /** Puts text in the editor, with that part of it selected. */
  readonly onPick: (text: string, selection?: Span) => void
}

/** Of a long script, only the last answers are shown at first. A failure is always the last. */
const shownAtFirst = 12

export function EntryView({ entry, link, onPick }: EntryViewProps): JSX.Element {
  const { kind, input, mode, results } = entry
  const [showsAll, setShowsAll] = useState(false)
  const marks = useMemo(() => marksOf(entry), [entry])
  const hidden = showsAll ? 0 : Math.max(0, (results?.length ?? 0) - shownAtFirst)
  return (
    <section class="entry" aria-busy={!results}>
      <div class="entry-input">
        <span class="prompt">{kind === 'action' ? <Icon name="upload" /> : mode === 'advanced' ? 'sql›' : '›'}</span>
        <Scroller class="entry-text" label="Command text">
          {kind === 'action' ? input : <Code text={input} mode={mode} marks={marks} />}
        </Scroller>
        {kind === 'command' && (
          <button
            type="button"
            class="button quiet small"
            aria-label="Edit again"
            title="Edit again"
            onClick={() => onPick(input, results?.at(-1)?.error?.span)}
          >
            <Icon name="edit" />
          </button>
        )}
      </div>
      <div class="entry-results">
        {!results && <p class="waiting">Running…</p>}
        {hidden > 0 && (
          <button type="button" class="button small" onClick={() => setShowsAll(true)}>
            Show {hidden} earlier {hidden === 1 ? 'answer' : 'answers'}
          </button>
        )}
        {results?.slice(hidden).map((result, at) => (
          <ResultView key={hidden + at} result={result} input={input} link={link} mode={mode} onPick={onPick} />
        ))}
      </div>
    </section>
  )
}

/** A problem that concerns the only command as a whole has no place to point at. */
function marksOf({ input, results = [] }: Entry): (Span & { kind: 'error' | 'warning' })[] {
  const marks = results.flatMap(({ error, warnings = [] }) => [
    ...(error?.span
      ? [{ start: Math.min(error.span.start, error.span.end - 1), end: error.span.end, kind: 'error' as const }]
      : []),
    ...warnings.flatMap(({ span }) => (span ? [{ ...span, kind: 'warning' as const }] : [])),
  ])
  return marks.filter(({ start, end }) => start >= 0 && end - start < input.trim().length - 1).slice(-100)
}
