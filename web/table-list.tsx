import type { VNode } from 'preact'
import type { ProjectInfo } from '../src/engine/project'

export function TableList({ tables }: { tables: ProjectInfo['rowCounts'] }): VNode {
  if (tables.length === 0) return <p>No tables yet.</p>
  return (
    <ul aria-label="Tables">
      {tables.map(({ table, rows }) => (
        <li key={table}>
          {table} <small>{rows === 1 ? '1 row' : `${rows.toLocaleString('en')} rows`}</small>
        </li>
      ))}
    </ul>
  )
}
