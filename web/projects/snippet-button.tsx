import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import { lazy } from '../ui/lazy'

const SnippetDialog = lazy(async () => (await import('../embed/snippet-dialog')).SnippetDialog)

/** Opens the dialog that writes a widget's HTML. */
export function SnippetButton({ template }: { readonly template: string }): JSX.Element {
  const [isOpen, setOpen] = useState(false)
  return (
    <>
      <div class="replace-links">
        <p class="soft">Let readers of a web page query a copy.</p>
        <button type="button" class="button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
          Embed in a page
        </button>
      </div>
      {isOpen && <SnippetDialog template={template} onClose={() => setOpen(false)} />}
    </>
  )
}
