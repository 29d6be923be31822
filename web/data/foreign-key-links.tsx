import type { JSX } from 'preact'
import { positionsOf, type Relationship, type Table } from '../../src/engine/model/schema'
import { Icon } from '../ui/icon'
import { type Browsing, filterFor } from './browse-query'
import type { Row } from './row-commands'

interface ForeignKeyLinksProps {
  readonly foreignKeys: readonly Relationship[]
  readonly table: Table
  readonly row: Row
  readonly column: string
  readonly isTabStop: boolean
  readonly onFollow: (browsing: Browsing) => void
}

/** A way to each row that the cell refers to. A foreign key with a NULL in it refers to none. */
export function ForeignKeyLinks({
  foreignKeys,
  table,
  row,
  column,
  isTabStop,
  onFollow,
}: ForeignKeyLinksProps): JSX.Element {
  const links = foreignKeys.map(({ name, parent, child }) => {
    if (!child.columns.includes(column)) return null
    const values = positionsOf(table, child.columns).flatMap((at) => row[at] ?? [])
    if (values.length < child.columns.length) return null
    const filters = parent.columns.map((key, at) => [key, filterFor(values[at] ?? '')] as const)
    const label = `Go to ${parent.table} ${values.join(', ')}`
    return (
      <button
        key={name}
        type="button"
        class="follow"
        aria-label={label}
        title={label}
        tabIndex={isTabStop ? 0 : -1}
        onClick={() => onFollow({ name: parent.table, filters })}
      >
        <Icon name="arrow" />
      </button>
    )
  })
  return <>{links}</>
}
