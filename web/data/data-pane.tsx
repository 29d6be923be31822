import type { JSX } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import type { Span } from '../../src/engine/model/outcome'
import type { Session } from '../session/session'
import { useOwnEntry } from '../session/use-own-entry'
import { EntryView } from '../transcript/entry-view'
import { revealOutcome } from '../transcript/reveal-outcome'
import { Icon } from '../ui/icon'
import type { Browsing } from './browse-query'
import { TableBrowser } from './table-browser'
import './data-pane.css'

interface DataPaneProps {
  readonly session: Session
  readonly isShown: boolean
  /** What is open is last. Before it are the places from which a foreign key was followed. */
  readonly trail?: readonly Browsing[]
  readonly onChange: (trail: readonly Browsing[]) => void
  /** Puts a command in the console. */
  readonly onPick: (text: string, selection?: Span) => void
}

export function DataPane({ session, isShown, trail: kept = [], onChange, onPick }: DataPaneProps): JSX.Element {
  const { tables, views } = session.schema.value
  const names = [...tables, ...views].map(({ name }) => name)
  const trail = kept.filter(({ name }) => names.includes(name))
  const browsing = trail.at(-1) ?? (names[0] === undefined ? undefined : { name: names[0] })
  const earlier = trail.slice(0, -1)
  const isOpening = session.link.value && !session.project.value && !session.isGone.value
  const back = earlier.at(-1)

  const entry = useOwnEntry(session, isShown)
  const [dismissedId, setDismissedId] = useState<string>()
  const outcome = useRef<HTMLDivElement>(null)
  useLayoutEffect(() => revealOutcome(outcome.current, outcome.current?.firstElementChild), [entry])

  return (
    <div class="view data">
      {browsing ? (
        <TableBrowser
          key={browsing.name}
          session={session}
          browsing={browsing}
          isShown={isShown}
          onChange={(changed) => onChange([...earlier, changed])}
          onFollow={(next) => onChange([...earlier, browsing, next])}
        >
          <select
            class="input small"
            aria-label="Table"
            value={browsing.name}
            onChange={({ currentTarget }) => onChange([{ name: currentTarget.value }])}
          >
            {names.map((name) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </select>
          {back && (
            <button type="button" class="button small" onClick={() => onChange(earlier)}>
              <Icon name="undo" /> Back to {back.name}
            </button>
          )}
        </TableBrowser>
      ) : (
        <p class="view empty">
          {isOpening ? 'Loading…' : 'Once there is a table, its rows can be browsed and edited here.'}
        </p>
      )}
      <section class="data-outcome" aria-label="Last command" aria-live="polite">
        {entry && entry.id !== dismissedId && (
          <>
            <div ref={outcome}>
              <EntryView key={entry.id} entry={entry} link={session.link.value} onPick={onPick} />
            </div>
            <button
              type="button"
              class="button quiet small"
              aria-label="Hide the last command"
              onClick={() => setDismissedId(entry.id)}
            >
              <Icon name="close" />
            </button>
          </>
        )}
      </section>
    </div>
  )
}
