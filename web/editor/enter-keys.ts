import { type EditorState, type Extension, StateEffect, StateField } from '@codemirror/state'
import { EditorView, keymap } from '@codemirror/view'
import { awaitsSemicolon, isComplete } from '../../src/engine/language/service/segments'
import { settings } from './settings'

export const waiting = StateEffect.define<boolean>()

/** From an Enter that SQL did not run on, until the text is run or replaced. */
const isWaiting = StateField.define<boolean>({
  create: () => false,
  update: (value, { effects, newDoc }) =>
    newDoc.length > 0 && (effects.find((effect) => effect.is(waiting))?.value ?? value),
})

function addLine(view: EditorView): boolean {
  const { from } = view.state.selection.main
  const line = view.state.doc.lineAt(from)
  const indent = /^[ \t]*/.exec(line.text.slice(0, from - line.from))?.[0] ?? ''
  view.dispatch(view.state.replaceSelection(`\n${indent}`), { scrollIntoView: true, userEvent: 'input' })
  return true
}

/** For text of several commands, which the end of one must not run. */
export const enterAddsLine: Extension = keymap.of([{ key: 'Enter', run: addLine }])

function isOnEmptyLastLine({ doc, selection }: EditorState): boolean {
  const line = doc.lineAt(selection.main.head)
  return line.number === doc.lines && line.text.trim() === ''
}

export function enterKeys(onSubmit: (text: string) => void, onWaiting: (isWaiting: boolean) => void): Extension {
  function submit(view: EditorView): boolean {
    const text = view.state.doc.toString()
    view.dispatch({ effects: waiting.of(false) })
    if (text.trim() !== '') onSubmit(text)
    return true
  }
  function enter(view: EditorView): boolean {
    const { state } = view
    const text = state.doc.toString()
    const { mode } = state.field(settings)
    if (awaitsSemicolon(text, state.selection.main.from, mode)) {
      view.dispatch({ effects: waiting.of(true) })
      return addLine(view)
    }
    return isOnEmptyLastLine(state) || isComplete(text, mode) ? submit(view) : addLine(view)
  }
  return [
    isWaiting,
    EditorView.updateListener.of(({ state }) => onWaiting(state.field(isWaiting))),
    keymap.of([
      { key: 'Enter', run: enter, shift: addLine },
      { key: 'Ctrl-Enter', run: submit },
      { key: 'Meta-Enter', run: submit },
    ]),
  ]
}
