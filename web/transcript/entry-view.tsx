import type { JSX } from 'preact'
import { useMemo } from 'preact/hooks'
import type { Span } from '../../src/engine/model/outcome'
import type { Entry } from '../session/entry'
import { Icon } from '../ui/icon'
import { Scroller } from '../ui/scroller'
import { Code } from './code'
import type { ResultViewProps } from './result-view'
import { ResultsView } from './results-view'

export interface EntryViewProps extends Pick<ResultViewProps, 'link' | 'onRunAsSql'> {
  readonly entry: Entry
  /** Puts text in the editor, with that part of it selected. */
  readonly onPick: (text: string, selection?: Span) => void
}

export function EntryView({ entry, ...shared }: EntryViewProps): JSX.Element {
  const { kind, input, mode, results } = entry
  const marks = useMemo(() => marksOf(entry), [entry])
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
            onClick={() => shared.onPick(input, results?.at(-1)?.error?.span)}
          >
            <Icon name="edit" />
          </button>
        )}
      </div>
      <ResultsView results={results} input={input} mode={mode} {...shared} />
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
