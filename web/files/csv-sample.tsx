import type { JSX } from 'preact'
import type { CsvPreview, ImportOptions } from '../../src/engine/files/import/import-types'
import { type ColumnType, columnTypes } from '../../src/engine/model/values/types'
import { GridView } from '../transcript/grid-view'

interface CsvSampleProps {
  readonly preview: CsvPreview
  readonly types: ImportOptions['types']
  readonly onType: (column: number, type: ColumnType) => void
}

/** The first rows, with a choice of type over each column of a new table. */
export function CsvSample({ preview: { columns, sample, exists }, types, onType }: CsvSampleProps): JSX.Element {
  const typeChoice = (at: number): JSX.Element => (
    <select
      class="input type-choice"
      aria-label={`Type of ${columns[at]?.name}`}
      aria-invalid={columns[at]?.problem !== undefined}
      value={types?.[at] ?? columns[at]?.type}
      disabled={exists}
      onChange={({ currentTarget }) => onType(at, currentTarget.value as ColumnType)}
    >
      {columnTypes.map((type) => (
        <option key={type}>{type}</option>
      ))}
    </select>
  )
  return <GridView grid={{ columns, values: sample }} label="The first rows" underHeader={typeChoice} />
}
