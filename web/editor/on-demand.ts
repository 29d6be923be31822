import { Compartment, type Extension, Prec } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { afterPause } from './after-pause'

/** A place for an extension, and a way to ask for it. A fetch that fails is tried again at the next request. */
function slotFor(
  load: () => Promise<Extension>,
  onInstall?: (view: EditorView) => void,
): [Extension, (view: EditorView) => void] {
  const slot = new Compartment()
  let isRequested = false
  function request(view: EditorView): void {
    if (isRequested) return
    isRequested = true
    load().then(
      (extension) => {
        view.dispatch({ effects: slot.reconfigure(extension) })
        onInstall?.(view)
      },
      () => {
        isRequested = false
      },
    )
  }
  return [Prec.high(slot.of([])), request]
}

/** Completion and underlines are fetched when there is first something to read. Commands run without them. */
export function helpOnDemand(): Extension {
  let isTyping = false
  const [completionSlot, requestCompletion] = slotFor(
    async () => (await import('./assistance')).assistance,
    (view) => {
      // Opens the list for what was typed during the fetch.
      if (isTyping && view.hasFocus) view.dispatch({ userEvent: 'input.type' })
    },
  )
  const [checksSlot, requestChecks] = slotFor(async () => (await import('./checks')).checks)
  return [
    completionSlot,
    checksSlot,
    EditorView.domEventObservers({ keydown: (_event, view) => requestCompletion(view) }),
    EditorView.updateListener.of(({ view, docChanged, transactions }) => {
      if (!docChanged) return
      isTyping = transactions.some((transaction) => transaction.isUserEvent('input.type'))
      requestCompletion(view)
    }),
    afterPause(
      ({ docChanged }) => docChanged,
      (view) => /\S\s/.test(view.state.sliceDoc(0, 1000)) && requestChecks(view),
    ),
  ]
}
