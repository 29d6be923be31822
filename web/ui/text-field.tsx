import type { JSX } from 'preact'
import { useId } from 'preact/hooks'

interface TextFieldProps {
  readonly label: string
  readonly value: string
  readonly onInput: (value: string) => void
  readonly note?: string
  readonly isOptional?: boolean
  /** Makes it a box of this many lines. */
  readonly rows?: number
  readonly isCode?: boolean
  readonly isSecret?: boolean
}

export function TextField(props: TextFieldProps): JSX.Element {
  const { label, value, onInput, note, isOptional, rows, isCode, isSecret } = props
  const id = useId()
  const shared = {
    id,
    value,
    class: isCode ? 'input code' : 'input',
    required: !isOptional,
    autocomplete: 'off',
    'aria-describedby': note && `${id}-note`,
    onInput: (event: { currentTarget: { value: string } }): void => onInput(event.currentTarget.value),
    ...(isCode && { spellcheck: false, autocapitalize: 'off' as const }),
  }
  return (
    <div>
      <div class="field">
        <label for={id}>{label}</label>
        {rows ? (
          <textarea {...shared} rows={rows} />
        ) : isSecret ? (
          <input {...shared} type="password" />
        ) : (
          <input {...shared} />
        )}
      </div>
      {note && (
        <p id={`${id}-note`} class="field-note">
          {note}
        </p>
      )}
    </div>
  )
}
