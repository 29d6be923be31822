import type { JSX } from 'preact'
import { Icon } from '../ui/icon'

interface RowButtonProps {
  readonly label: string
  /** What it acts on, for someone who hears the button without its row. */
  readonly subject: string
  readonly onClick: () => void
}

export function RowButton({ label, subject, onClick }: RowButtonProps): JSX.Element {
  return (
    <button type="button" class="button quiet small" aria-label={`${label} ${subject}`} onClick={onClick}>
      {label}
    </button>
  )
}

interface MoveButtonsProps {
  readonly siblings: readonly { readonly id: string; readonly title: string }[]
  readonly at: number
  /** Gets the two that change places, in their new order. */
  readonly onSwap: (ids: readonly string[]) => void
}

export function MoveButtons({ siblings, at, onSwap }: MoveButtonsProps): JSX.Element {
  const button = (direction: 'up' | 'down', first: number): JSX.Element => {
    const [upper, lower] = [siblings[first], siblings[first + 1]]
    return (
      <button
        type="button"
        class={`button quiet small move-${direction}`}
        aria-label={`Move ${siblings[at]?.title} ${direction}`}
        aria-disabled={!upper || !lower}
        onClick={() => upper && lower && onSwap([lower.id, upper.id])}
      >
        <Icon name="chevron" />
      </button>
    )
  }
  return (
    <>
      {button('up', at - 1)}
      {button('down', at)}
    </>
  )
}
