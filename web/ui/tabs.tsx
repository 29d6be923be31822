import type { JSX } from 'preact'
import './tabs.css'

interface TabsProps<Name extends string> {
  readonly label: string
  readonly names: readonly Name[]
  readonly selected: Name
  /** The id of the element that shows the selected tab. */
  readonly panelId: string
  readonly onSelect: (name: Name) => void
}

/** One stop for the Tab key. The arrow keys move between the tabs. */
export function Tabs<Name extends string>({ label, names, selected, panelId, onSelect }: TabsProps<Name>): JSX.Element {
  function move(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const at = names.indexOf(selected)
    const next = new Map([
      ['ArrowRight', at + 1],
      ['ArrowLeft', at - 1],
      ['Home', 0],
      ['End', -1],
    ]).get(event.key)
    if (next === undefined) return
    event.preventDefault()
    const position = (next + names.length) % names.length
    onSelect(names[position] as Name)
    event.currentTarget.querySelectorAll('button')[position]?.focus()
  }
  return (
    <div class="tabs" role="tablist" aria-label={label} onKeyDown={move}>
      {names.map((name) => (
        <button
          key={name}
          type="button"
          role="tab"
          aria-selected={name === selected}
          aria-controls={panelId}
          tabIndex={name === selected ? 0 : -1}
          onClick={() => onSelect(name)}
        >
          {name}
        </button>
      ))}
    </div>
  )
}
