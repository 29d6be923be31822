import type { Extension } from '@codemirror/state'
import { EditorView } from '@codemirror/view'

/**
 * Applies the edits that remove text. Left to itself, Chromium carries the removed text's colour over in an
 * inline style, which the content security policy forbids.
 */
export const rangeEdits: Extension = EditorView.domEventHandlers({
  beforeinput(event, view): boolean {
    const isDeletion = /^delete.*(Backward|Forward)$/.test(event.inputType)
    const insert = isDeletion ? '' : event.inputType === 'insertText' ? event.data : null
    const [range] = event.getTargetRanges()
    if (insert === null || !range || range.collapsed || !event.cancelable || event.isComposing) return false
    const from = view.posAtDOM(range.startContainer, range.startOffset)
    const to = view.posAtDOM(range.endContainer, range.endOffset)
    if (from >= to) return false
    const text = view.state.toText(insert)
    view.dispatch({
      changes: { from, to, insert: text },
      selection: { anchor: from + text.length },
      userEvent: isDeletion ? `delete.${event.inputType.endsWith('Backward') ? 'backward' : 'forward'}` : 'input.type',
      scrollIntoView: true,
    })
    return true
  },
})
