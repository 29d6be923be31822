import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import { ConnectionError } from '../client/http'
import { useTask } from '../ui/use-task'

type Loaded = typeof import('../embed/snippet-dialog')

/** Opens the dialog that writes a widget's HTML, which is fetched when it is first wanted. */
export function SnippetButton({ template }: { readonly template: string }): JSX.Element {
  const task = useTask()
  const [loaded, setLoaded] = useState<Loaded>()
  async function open(): Promise<void> {
    setLoaded(await import('../embed/snippet-dialog').catch(() => Promise.reject(new ConnectionError())))
  }
  return (
    <>
      <div class="replace-links">
        <p class="soft">Let readers of a web page query a copy.</p>
        <button type="button" class="button" aria-haspopup="dialog" onClick={() => task.run(open)}>
          Embed in a page
        </button>
      </div>
      {task.failure}
      {loaded && <loaded.SnippetDialog template={template} onClose={() => setLoaded(undefined)} />}
    </>
  )
}
