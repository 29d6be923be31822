import type { JSX } from 'preact'
import { useLayoutEffect, useRef } from 'preact/hooks'

interface CellEditorProps {
  readonly column: string
  readonly text: string
  readonly allowsNull: boolean
  readonly onInput: (text: string) => void
  readonly onSave: (text: string | null) => void
  readonly onCancel: () => void
}

/** Enter saves, Shift+Enter adds a line and Escape cancels. */
export function CellEditor({ column, text, allowsNull, onInput, onSave, onCancel }: CellEditorProps): JSX.Element {
  const field = useRef<HTMLTextAreaElement>(null)
  useLayoutEffect(() => {
    field.current?.focus()
    field.current?.select()
    field.current?.parentElement?.scrollIntoView({ block: 'nearest', inline: 'nearest' })
  }, [])
  function onKeyDown(event: KeyboardEvent & { currentTarget: HTMLTextAreaElement }): void {
    const isEnter = event.key === 'Enter' && !event.shiftKey
    if (event.isComposing || !(isEnter || event.key === 'Escape')) return
    event.preventDefault()
    if (isEnter) onSave(event.currentTarget.value)
    else onCancel()
  }
  return (
    <div class="cell-editor">
      <textarea
        ref={field}
        class="input"
        aria-label={`New value of ${column}`}
        rows={Math.min(6, text.split('\n').length + Math.floor(text.length / 60))}
        autocapitalize="off"
        spellcheck={false}
        value={text}
        onInput={({ currentTarget }) => onInput(currentTarget.value)}
        onKeyDown={onKeyDown}
      />
      <div>
        <button type="button" class="button primary small" onClick={() => onSave(text)}>
          Save
        </button>
        {allowsNull && (
          <button type="button" class="button small" onClick={() => onSave(null)}>
            Set NULL
          </button>
        )}
        <button type="button" class="button quiet small" onClick={onCancel}>
          Cancel
        </button>
      </div>
    </div>
  )
}
