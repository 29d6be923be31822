import type { ComponentChildren, JSX } from 'preact'
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks'
import type { Span } from '../../src/engine/model/outcome'
import type { Link } from '../client/link'
import type { Entry } from '../session/entry'
import { EntryView } from './entry-view'
import './transcript.css'

interface TranscriptProps {
  readonly entries: readonly Entry[]
  readonly link?: Link
  /** Must be the same function on every render. */
  readonly onPick: (text: string, selection?: Span) => void
  /** Shown above the entries. */
  readonly children?: ComponentChildren
}

export function Transcript({ entries, link, onPick, children }: TranscriptProps): JSX.Element {
  const scroller = useRef<HTMLElement>(null)
  const last = entries.at(-1)
  // A tall answer is shown from its top, and a short one sits at the bottom.
  useLayoutEffect(() => {
    const box = scroller.current
    const newest = box?.querySelector<HTMLElement>('.entry:last-child')
    if (box && newest) box.scrollTop = newest.offsetTop - 12
  }, [last])
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section ref={scroller} class="transcript" aria-label="Commands and answers" tabIndex={0}>
      {children}
      <div role="log" aria-label="Transcript">
        {entries.map((entry) => (
          <SettledEntry key={entry.id} entry={entry} link={link} onPick={onPick} />
        ))}
      </div>
    </section>
  )
}

/** Renders an entry only when it changes, since an old one may hold a thousand rows. */
function SettledEntry({
  entry,
  link,
  onPick,
}: Pick<TranscriptProps, 'link' | 'onPick'> & { readonly entry: Entry }): JSX.Element {
  return useMemo(() => <EntryView entry={entry} link={link} onPick={onPick} />, [entry, link, onPick])
}
