import type { ComponentChildren, JSX } from 'preact'
import { useLayoutEffect, useRef } from 'preact/hooks'
import type { Rows } from '../../src/engine/model/outcome'
import { cellClassOf, numericColumnsOf } from '../transcript/grid-view'

export interface CellPlace {
  readonly row: number
  readonly column: number
}

interface DataGridProps {
  readonly label: string
  readonly rows: Rows
  readonly selected: CellPlace | undefined
  readonly onSelect: (place: CellPlace) => void
  /** Enter, F2 or a double click. */
  readonly onActivate: (place: CellPlace) => void
  /** What a cell holds, given its text. */
  readonly contentOf: (place: CellPlace, text: string) => ComponentChildren
  /** The header's cells. */
  readonly children: ComponentChildren
}

const moves = new Map([
  ['ArrowUp', [-1, 0]],
  ['ArrowDown', [1, 0]],
  ['ArrowLeft', [0, -1]],
  ['ArrowRight', [0, 1]],
  ['PageUp', [-10, 0]],
  ['PageDown', [10, 0]],
  ['Home', [0, -Infinity]],
  ['End', [0, Infinity]],
])

const within = (at: number, count: number): number => Math.max(0, Math.min(count - 1, at))

function shortened(text: string): string {
  const start = /^[^\r\n]{0,80}/u.exec(text)?.[0] ?? ''
  return start === text ? text : `${start}…`
}

/** A page of rows that is one stop for the Tab key. The arrow keys move between its cells. */
export function DataGrid({
  label,
  rows,
  selected,
  onSelect,
  onActivate,
  contentOf,
  children,
}: DataGridProps): JSX.Element {
  const body = useRef<HTMLTableSectionElement>(null)
  const hadFocus = useRef(false)
  const numeric = numericColumnsOf(rows)
  const stop = selected ?? { row: 0, column: 0 }
  const focus = ({ row, column }: CellPlace): void => body.current?.rows[row]?.cells[column]?.focus()

  // When a cell's editor closes, the focus goes back to the cell.
  hadFocus.current = body.current?.contains(document.activeElement) ?? false
  useLayoutEffect(() => {
    if (hadFocus.current && document.activeElement === document.body) focus(stop)
  })

  function onKeyDown(event: KeyboardEvent, place: CellPlace): void {
    if (event.target !== event.currentTarget) return
    const [down, right] = moves.get(event.key) ?? []
    if (down !== undefined && right !== undefined)
      focus({
        row: within(place.row + down, rows.values.length),
        column: within(place.column + right, rows.columns.length),
      })
    else if (event.key === 'Enter' || event.key === 'F2') onActivate(place)
    else return
    event.preventDefault()
  }
  return (
    // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: ARIA's own pattern for a table that is edited
    <table role="grid" aria-label={label}>
      <thead>
        <tr>{children}</tr>
      </thead>
      <tbody ref={body}>
        {rows.values.map((cells, row) => (
          <tr key={row} aria-selected={row === selected?.row}>
            {cells.map((cell, column) => (
              <td
                key={column}
                class={cellClassOf(cell, numeric.includes(column) ? 'number' : undefined, true)}
                tabIndex={row === stop.row && column === stop.column ? 0 : -1}
                onFocusIn={() => onSelect({ row, column })}
                onDblClick={({ target, currentTarget }) => target === currentTarget && onActivate({ row, column })}
                onKeyDown={(event) => onKeyDown(event, { row, column })}
              >
                {contentOf({ row, column }, shortened(cell ?? 'NULL'))}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  )
}
