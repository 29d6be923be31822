import type { JSX } from 'preact'
import type { Mode } from '../../src/engine/model/outcome'

const labels = { simple: 'Simple', advanced: 'Advanced (SQL)' } as const

export function ModeSwitch({
  mode,
  onChange,
}: {
  readonly mode: Mode
  readonly onChange: (mode: Mode) => void
}): JSX.Element {
  return (
    <fieldset class="switch" aria-label="Mode">
      {(['simple', 'advanced'] as const).map((each) => (
        <button key={each} type="button" aria-pressed={each === mode} onClick={() => onChange(each)}>
          {labels[each]}
        </button>
      ))}
    </fieldset>
  )
}
