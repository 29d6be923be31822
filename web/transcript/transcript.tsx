import type { ComponentChildren, JSX } from 'preact'
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks'
import type { Entry } from '../session/entry'
import { EntryView, type EntryViewProps } from './entry-view'
import { revealOutcome } from './reveal-outcome'
import './transcript.css'

/** Its functions must be the same on every render. */
interface TranscriptProps extends Omit<EntryViewProps, 'entry'> {
  readonly entries: readonly Entry[]
  readonly isShown: boolean
  /** Shown above the entries. */
  readonly children?: ComponentChildren
}

export function Transcript({ entries, isShown, children, ...shared }: TranscriptProps): JSX.Element {
  const scroller = useRef<HTMLElement>(null)
  const last = entries.at(-1)
  useLayoutEffect(() => {
    revealOutcome(scroller.current, scroller.current?.querySelector('.entry:last-child'))
  }, [last, isShown])

  /** Going backwards, the Tab key stops in the newest entry only, so the top bar is never far from the command line. */
  function skipOlderEntries(event: KeyboardEvent): void {
    if (event.key !== 'Tab' || !event.shiftKey) return
    const firstStop = scroller.current?.querySelector('.entry:last-child :is(button, [tabindex])')
    if (event.target !== firstStop) return
    event.preventDefault()
    scroller.current?.focus()
  }
  return (
    <section
      ref={scroller}
      class="transcript"
      aria-label="Commands and answers"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
      tabIndex={0}
      onKeyDown={skipOlderEntries}
    >
      {children}
      <div role="log" aria-label="Transcript">
        {entries.map((entry) => (
          <SettledEntry key={entry.id} entry={entry} {...shared} />
        ))}
      </div>
    </section>
  )
}

/** Renders an entry only when it changes, since an old one may hold a thousand rows. */
function SettledEntry(props: EntryViewProps): JSX.Element {
  return useMemo(() => <EntryView {...props} />, [props.entry, props.link])
}
