import type { JSX } from 'preact'
import { useId } from 'preact/hooks'
import type { Marking } from '../../src/engine/grading/verdict'
import { Icon } from '../ui/icon'
import { TextField } from '../ui/text-field'

export type MarkingChoices = Omit<Marking, 'solution'>

const judgeNotes: Readonly<Record<Marking['judge'], string>> = {
  'any-data':
    'An answer must also be right with ties, repeats, NULLs and empty tables, wherever the schema allows them.',
  template:
    'For a template with facts that its schema doesn’t declare, such as names that never repeat. Many near misses will pass.',
}

interface MarkingFieldsProps {
  readonly choices: MarkingChoices
  readonly onChange: (choices: MarkingChoices) => void
}

export function MarkingFields({ choices: { judge, datasets }, onChange }: MarkingFieldsProps): JSX.Element {
  const id = useId()
  const setDatasets = (changed: readonly string[]): void => onChange({ judge, datasets: changed })
  return (
    <>
      <div>
        <div class="field">
          <label for={id}>Judge answers on</label>
          <select
            id={id}
            class="input"
            value={judge}
            aria-describedby={`${id}-note`}
            onChange={(event) => onChange({ datasets, judge: event.currentTarget.value as Marking['judge'] })}
          >
            <option value="any-data">Any data that the schema allows</option>
            <option value="template">The template’s data (lenient)</option>
          </select>
        </div>
        <p id={`${id}-note`} class="field-note">
          {judgeNotes[judge]}
        </p>
      </div>
      {datasets.map((script, at) => (
        <div key={at} class="dataset">
          <TextField
            label={`Hidden data set ${at + 1}`}
            note="Commands that change the rows of a copy of the template. Students never see them, or the rows."
            value={script}
            onInput={(value) => setDatasets(datasets.with(at, value))}
            rows={3}
            isCode
            isOptional
          />
          <button
            type="button"
            class="button quiet small"
            aria-label={`Remove hidden data set ${at + 1}`}
            onClick={() => setDatasets(datasets.toSpliced(at, 1))}
          >
            Remove
          </button>
        </div>
      ))}
      <div class="button-row">
        <button type="button" class="button small" onClick={() => setDatasets([...datasets, ''])}>
          <Icon name="plus" /> Add hidden data
        </button>
      </div>
    </>
  )
}
