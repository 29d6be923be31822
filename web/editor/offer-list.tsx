import type { JSX } from 'preact'
import type { Offer } from './offers'

interface OfferListProps {
  readonly offers: readonly Offer[]
  readonly chosen: number | undefined
  readonly onAccept: (position: number) => void
}

/** Only the editor that has the focus shows a list, so one id serves. */
export const listId = 'completions'

/** The focus stays in the editor, which handles the keys. */
export function OfferList({ offers, chosen, onAccept }: OfferListProps): JSX.Element {
  return (
    <div
      id={listId}
      class="completions"
      role="listbox"
      aria-label="Completions"
      tabIndex={0}
      onMouseDown={(event) => event.preventDefault()}
    >
      {offers.map(({ label, kind, detail, match: [start, end] }, at) => (
        // biome-ignore lint/a11y/useKeyWithClickEvents: see above
        <div
          key={at}
          id={`${listId}-${at}`}
          class={`completion-${kind}`}
          role="option"
          tabIndex={-1}
          aria-selected={at === chosen}
          onClick={() => onAccept(at)}
        >
          <span class="completion-label">
            {label.slice(0, start)}
            <strong>{label.slice(start, end)}</strong>
            {label.slice(end)}
          </span>
          <span class="completion-detail">{detail}</span>
          <span class="completion-kind">{kind}</span>
        </div>
      ))}
    </div>
  )
}
