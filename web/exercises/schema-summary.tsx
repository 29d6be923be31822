import type { JSX } from 'preact'
import { columnNamesOf, type Schema } from '../../src/engine/model/schema'

const mostTablesOpen = 5

/** Stands in for the side panel on a screen that has no room for it. */
export function SchemaSummary({ schema: { tables, views } }: { readonly schema: Schema }): JSX.Element | null {
  if (tables.length === 0) return null
  return (
    <details class="schema-summary" open={tables.length <= mostTablesOpen}>
      <summary>Tables and columns</summary>
      <ul>
        {tables.map((table) => (
          <li key={table.name}>
            <strong class="code-table">{table.name}</strong> ({columnNamesOf(table).join(', ')})
          </li>
        ))}
        {views.map(({ name }) => (
          <li key={name}>
            <strong class="code-table">{name}</strong>, a view
          </li>
        ))}
      </ul>
    </details>
  )
}
