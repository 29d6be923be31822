import { type Extension, StateEffect, StateField } from '@codemirror/state'
import { type EditorView, keymap } from '@codemirror/view'

/** A walk through earlier commands. The last text is the draft, and edits made on the way are kept. */
interface Walk {
  readonly texts: readonly string[]
  readonly at: number
}

export const setWalk = StateEffect.define<Walk | null>()

const walk = StateField.define<Walk | null>({
  create: () => null,
  update: (value, { effects }) => effects.reduce((last, effect) => (effect.is(setWalk) ? effect.value : last), value),
})

/** Rows are compared as drawn, so that the arrows still move within a line that wraps. */
function isOnOuterRow(view: EditorView, step: -1 | 1): boolean {
  const { doc, selection } = view.state
  const { empty, head, assoc } = selection.main
  const edge = step < 0 ? 0 : doc.length
  if (!empty || doc.lineAt(head).number !== doc.lineAt(edge).number) return false
  const here = view.coordsAtPos(head, assoc || 1)
  const there = view.coordsAtPos(edge)
  return !here || !there || Math.abs(here.top - there.top) < view.defaultLineHeight / 2
}

/** Up on the first row and Down on the last bring back earlier commands. */
export function recall(history: () => readonly string[]): Extension {
  function move(view: EditorView, step: -1 | 1): boolean {
    const { doc, selection } = view.state
    const current = view.state.field(walk)
    const isJustRecalled =
      doc.lines === 1 && selection.main.from === doc.length && current?.texts[current.at] === doc.toString()
    if (!isJustRecalled && !isOnOuterRow(view, step)) return false
    const earlier = history().filter((text, at, all) => text !== all[at + 1])
    const { texts, at } = current ?? { texts: [...earlier, ''], at: earlier.length }
    const text = texts[at + step]
    if (text === undefined) return false
    const insert = view.state.toText(text)
    const isBackAtDraft = at + step === texts.length - 1
    view.dispatch({
      changes: { from: 0, to: doc.length, insert },
      selection: { anchor: insert.length },
      effects: setWalk.of(isBackAtDraft ? null : { texts: texts.with(at, doc.toString()), at: at + step }),
      scrollIntoView: true,
    })
    return true
  }
  return [
    walk,
    keymap.of([
      { key: 'ArrowUp', run: (view) => move(view, -1) },
      { key: 'ArrowDown', run: (view) => move(view, 1) },
    ]),
  ]
}
