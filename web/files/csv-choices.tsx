import type { JSX } from 'preact'
import type { CsvPreview, ImportOptions } from '../../src/engine/files/import/import-types'

interface CsvChoicesProps {
  readonly preview: CsvPreview
  readonly options: ImportOptions
  readonly onChange: (change: ImportOptions) => void
}

const questions = {
  dates: { label: 'Dates like 01/02/2024', answers: { '': 'Keep as text', dmy: 'Day first', mdy: 'Month first' } },
  decimal: {
    label: 'Decimal mark',
    answers: { '': 'Keep as text', point: 'Point, as in 1,234.5', comma: 'Comma, as in 1.234,5' },
  },
  encoding: {
    label: 'Encoding',
    answers: {
      '': 'Western',
      'windows-1250': 'Central European',
      'windows-1251': 'Cyrillic',
      'windows-1253': 'Greek',
      'windows-1254': 'Turkish',
      macintosh: 'Mac Roman',
      shift_jis: 'Japanese',
      gbk: 'Chinese',
    },
  },
} as const

/** The table's name, and a question for each thing that the file leaves open. */
export function CsvChoices({ preview, options, onChange }: CsvChoicesProps): JSX.Element {
  const asked = (['dates', 'decimal', 'encoding'] as const).filter(
    (name) => preview.open.includes(name) || options[name],
  )
  return (
    <div class="csv-choices">
      <label class="field">
        {preview.exists ? 'Add to the table' : 'New table'}
        <input
          class="input"
          defaultValue={preview.table}
          autocapitalize="off"
          spellcheck={false}
          onChange={({ currentTarget }) => onChange({ table: currentTarget.value.trim() || undefined })}
        />
      </label>
      {asked.map((name) => (
        <label key={name} class="field">
          {questions[name].label}
          <select
            class="input"
            value={options[name] ?? ''}
            onChange={({ currentTarget }) => onChange({ [name]: currentTarget.value || undefined })}
          >
            {Object.entries(questions[name].answers).map(([value, label]) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
          </select>
        </label>
      ))}
      <label class="csv-header-choice">
        <input
          type="checkbox"
          checked={options.header ?? preview.hasHeader}
          onChange={({ currentTarget }) => onChange({ header: currentTarget.checked })}
        />{' '}
        The first row names the columns
      </label>
    </div>
  )
}
