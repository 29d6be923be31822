import type { JSX } from 'preact'
import { useId, useRef, useState } from 'preact/hooks'

interface CopyFieldProps {
  readonly label: string
  readonly note: string
  readonly value: string
}

export function CopyField({ label, note, value }: CopyFieldProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null)
  const noteId = useId()
  const [status, setStatus] = useState('')
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(value)
      setStatus('Copied.')
    } catch {
      // A plain-HTTP classroom server has no `navigator.clipboard`.
      input.current?.focus()
      input.current?.select()
      setStatus(document.execCommand('copy') ? 'Copied.' : 'The link is selected: copy it from there.')
    }
  }
  return (
    <div class="copy-field">
      <div class="field-row">
        <label class="field">
          {label}
          <input
            ref={input}
            class="input"
            readOnly
            value={value}
            aria-describedby={noteId}
            onFocus={(event) => event.currentTarget.select()}
          />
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
