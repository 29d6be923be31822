import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { Mode } from '../../src/engine/model/outcome'
import { CopyField } from '../ui/copy-field'
import { Dialog } from '../ui/dialog'
import { elementSnippet, iframeSnippet } from './snippet'
import './snippet-dialog.css'

interface SnippetDialogProps {
  /** A project's view link, or a course's join link. */
  readonly template: string
  readonly exercises?: readonly { readonly id: string; readonly title: string }[]
  readonly onClose: () => void
}

export function SnippetDialog({ template, exercises = [], onClose }: SnippetDialogProps): JSX.Element {
  const [query, setQuery] = useState('')
  const [mode, setMode] = useState<Mode>('advanced')
  const [exercise, setExercise] = useState('')
  const choices = { mode, template, exercise, query }
  return (
    <Dialog title="Embed in a page" size="wide" onClose={onClose}>
      <div class="snippet">
        <p class="soft">Each reader works on a copy of their own. Anyone who can see the page can get one.</p>
        <label class="field">
          Starting query
          <textarea
            class="input"
            rows={2}
            spellcheck={false}
            value={query}
            onInput={(event) => setQuery(event.currentTarget.value)}
          />
        </label>
        <div class="field-row">
          <label class="field">
            Mode
            <select class="input" value={mode} onChange={(event) => setMode(event.currentTarget.value as Mode)}>
              <option value="advanced">Advanced (SQL)</option>
              <option value="simple">Simple</option>
            </select>
          </label>
          {exercises.length > 0 && (
            <label class="field">
              Exercise
              <select class="input" value={exercise} onChange={(event) => setExercise(event.currentTarget.value)}>
                <option value="">None</option>
                {exercises.map(({ id, title }) => (
                  <option key={id} value={id}>
                    {title}
                  </option>
                ))}
              </select>
            </label>
          )}
        </div>
        <CopyField
          label="Snippet"
          note="Paste it into the page’s HTML. It sizes itself and follows the page’s theme."
          rows={5}
          value={elementSnippet(location.origin, choices)}
        />
        <CopyField
          label="Iframe"
          note="For a site that removes scripts. It has a fixed height."
          rows={3}
          value={iframeSnippet(location.origin, choices)}
        />
      </div>
    </Dialog>
  )
}
