import type { Extension } from '@codemirror/state'
import { EditorView } from '@codemirror/view'

/** Read from the page, since the editor hears of a new selection a moment late. */
function selectedRange(view: EditorView): { from: number; to: number } {
  const selection = document.getSelection()
  const range = selection?.rangeCount ? selection.getRangeAt(0) : undefined
  if (!range || !view.contentDOM.contains(range.commonAncestorContainer)) return view.state.selection.main
  return {
    from: view.posAtDOM(range.startContainer, range.startOffset),
    to: view.posAtDOM(range.endContainer, range.endOffset),
  }
}

/**
 * Applies the edits that replace a selection or join two lines. Left to itself, Chromium carries colours over in
 * inline styles, which the content security policy forbids.
 */
export const rangeEdits: Extension = EditorView.domEventHandlers({
  beforeinput({ inputType, data, cancelable, isComposing }, view): boolean {
    const direction = /^delete.*(Backward|Forward)$/.exec(inputType)?.[1]?.toLowerCase()
    const typed = inputType === 'insertText' ? data : null
    if ((!direction && typed === null) || !cancelable || isComposing) return false
    let { from, to } = selectedRange(view)
    if (from === to && direction === 'backward' && view.state.sliceDoc(Math.max(from - 1, 0), from) === '\n') from--
    if (from === to && direction === 'forward' && view.state.sliceDoc(to, to + 1) === '\n') to++
    if (from === to) return false
    const insert = view.state.toText(typed ?? '')
    view.dispatch({
      changes: { from, to, insert },
      selection: { anchor: from + insert.length },
      userEvent: direction ? `delete.${direction}` : 'input.type',
      scrollIntoView: true,
    })
    return true
  },
})
