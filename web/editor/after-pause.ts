import type { Extension } from '@codemirror/state'
import { type EditorView, ViewPlugin, type ViewUpdate } from '@codemirror/view'
import { longestReadAtOnce } from './settings'

/** Does the work at the start, and again whenever the updates that call for it have paused. */
export function afterPause(isDue: (update: ViewUpdate) => boolean, work: (view: EditorView) => void): Extension {
  return ViewPlugin.define((view) => {
    let timer: number | undefined
    function schedule(): void {
      clearTimeout(timer)
      timer = window.setTimeout(() => work(view), view.state.doc.length > longestReadAtOnce ? 500 : 150)
    }
    schedule()
    return {
      update(update: ViewUpdate): void {
        if (isDue(update)) schedule()
      },
      destroy: () => clearTimeout(timer),
    }
  })
}
