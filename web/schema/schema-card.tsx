import type { ComponentChildren, JSX } from 'preact'
import { useState } from 'preact/hooks'
import { Icon } from '../ui/icon'

interface SchemaCardProps {
  readonly name: string
  readonly note: string
  /** Holds until the user opens or closes this card. */
  readonly isOpenByDefault: boolean
  readonly onShowData: () => void
  readonly onOpen?: () => void
  readonly children: ComponentChildren
}

export function SchemaCard({
  name,
  note,
  isOpenByDefault,
  onShowData,
  onOpen,
  children,
}: SchemaCardProps): JSX.Element {
  const [chosen, setChosen] = useState<boolean>()
  const isOpen = chosen ?? isOpenByDefault
  return (
    <li class="schema-card">
      <div class="schema-card-head">
        <button type="button" class="schema-toggle" aria-expanded={isOpen} onClick={() => setChosen(!isOpen)}>
          <Icon name="chevron" />
          <span>
            <span class="schema-name">{name}</span> <span class="schema-note">{note}</span>
          </span>
        </button>
        <button type="button" class="button quiet small" aria-label={`Show data of ${name}`} onClick={onShowData}>
          Show data
        </button>
        {onOpen && (
          <button
            type="button"
            class="button quiet small"
            aria-label={`Open ${name} at full size`}
            title="Open at full size"
            onClick={onOpen}
          >
            <Icon name="expand" />
          </button>
        )}
      </div>
      {isOpen && <div class="schema-card-body">{children}</div>}
    </li>
  )
}
