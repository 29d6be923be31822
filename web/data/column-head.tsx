import type { JSX } from 'preact'
import type { Grid } from '../../src/engine/model/outcome'
import { isNumeric } from '../../src/engine/model/values/types'
import type { Browsing } from './browse-query'

interface ColumnHeadProps {
  readonly column: Grid['columns'][number]
  readonly browsing: Browsing
  readonly onChange: (browsing: Browsing) => void
}

const filterHelp = 'Part of a text, or a value. Also = x, <> x, > x, <= x, null and not null.'

/** A click sorts upwards, then downwards, then not at all. */
export function ColumnHead({ column: { name, type }, browsing, onChange }: ColumnHeadProps): JSX.Element {
  const filters = new Map(browsing.filters)
  const sort = browsing.sort?.column === name ? browsing.sort : undefined
  const nextSort = sort?.isDescending ? undefined : { column: name, isDescending: sort !== undefined }
  return (
    <th
      scope="col"
      class={isNumeric(type) ? 'number' : undefined}
      aria-sort={sort && (sort.isDescending ? 'descending' : 'ascending')}
    >
      <button
        type="button"
        aria-label={`Sort by ${name}`}
        onClick={() => onChange({ ...browsing, sort: nextSort, page: 0 })}
      >
        {name} <span class="column-type">{type}</span> {sort && (sort.isDescending ? '↓' : '↑')}
      </button>
      <input
        class="input small"
        type="search"
        size={1}
        aria-label={`Filter ${name}`}
        title={filterHelp}
        placeholder="Filter"
        autocapitalize="off"
        spellcheck={false}
        value={filters.get(name) ?? ''}
        onInput={({ currentTarget }) =>
          onChange({ ...browsing, filters: [...filters.set(name, currentTarget.value)], page: 0 })
        }
      />
    </th>
  )
}
