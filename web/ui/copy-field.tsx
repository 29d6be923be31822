import type { JSX } from 'preact'
import { useEffect, useId, useRef, useState } from 'preact/hooks'
import { copyText } from './clipboard'

interface CopyFieldProps {
  readonly label: string
  readonly note: string
  readonly value: string
  /** Makes it a box of that many lines, for code. */
  readonly rows?: number
}

export function CopyField({ label, note, value, rows }: CopyFieldProps): JSX.Element {
  const input = useRef<HTMLInputElement & HTMLTextAreaElement>(null)
  const fieldId = useId()
  const noteId = useId()
  const [status, setStatus] = useState('')
  useEffect(() => setStatus(''), [value])
  async function copy(): Promise<void> {
    if (await copyText(value)) return setStatus('Copied.')
    input.current?.focus()
    setStatus('It is selected: copy it from there.')
  }
  const field = {
    id: fieldId,
    ref: input,
    class: 'input',
    readOnly: true,
    value,
    'aria-describedby': noteId,
    onFocus: (): void => input.current?.select(),
  }
  return (
    <div class="copy-field">
      <div class="field-row">
        <label class="field" for={fieldId}>
          {label}
          {rows ? <textarea {...field} rows={rows} /> : <input {...field} />}
        </label>
        <button type="button" class="button" aria-label={`Copy ${label.toLowerCase()}`} onClick={copy}>
          Copy
        </button>
      </div>
      <p class="soft">
        <span id={noteId}>{note}</span> <strong role="status">{status}</strong>
      </p>
    </div>
  )
}
