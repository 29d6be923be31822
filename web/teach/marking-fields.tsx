import type { JSX } from 'preact'
import type { Marking } from '../../src/engine/grading/verdict'
import { ListField, SelectField } from './fields'

type MarkingChoices = Omit<Marking, 'solution'>

const judgeNotes: Readonly<Record<Marking['judge'], string>> = {
  'any-data':
    'An answer must also be right with ties, repeats, NULLs and empty tables, wherever the schema allows them.',
  template:
    'For a template with facts that its schema doesn’t declare, such as names that never repeat. Many near misses will pass.',
}

interface MarkingFieldsProps {
  readonly choices: MarkingChoices
  readonly onChange: (choices: Partial<MarkingChoices>) => void
}

export function MarkingFields({ choices, onChange }: MarkingFieldsProps): JSX.Element {
  return (
    <>
      <SelectField
        label="Judge answers on"
        note={judgeNotes[choices.judge]}
        value={choices.judge}
        onInput={(judge) => onChange({ judge: judge as Marking['judge'] })}
      >
        <option value="any-data">Any data that the schema allows</option>
        <option value="template">The template’s data (lenient)</option>
      </SelectField>
      <ListField
        label="Hidden data set"
        note="Commands that change the rows of a copy of the template. Students never see them, or the rows."
        action="Add hidden data"
        value={choices.datasets}
        onInput={(datasets) => onChange({ datasets })}
        isCode
      />
    </>
  )
}
