import type { EditorState, Extension } from '@codemirror/state'
import { type EditorView, keymap } from '@codemirror/view'
import { isComplete } from '../../src/engine/language/service/segments'
import { settings } from './settings'

function addLine(view: EditorView): boolean {
  const { from } = view.state.selection.main
  const line = view.state.doc.lineAt(from)
  const indent = /^[ \t]*/.exec(line.text.slice(0, from - line.from))?.[0] ?? ''
  view.dispatch(view.state.replaceSelection(`\n${indent}`), { scrollIntoView: true, userEvent: 'input' })
  return true
}

function isReady(state: EditorState): boolean {
  const line = state.doc.lineAt(state.selection.main.head)
  const isOnEmptyLastLine = line.number === state.doc.lines && line.text.trim() === ''
  return isOnEmptyLastLine || isComplete(state.doc.toString(), state.field(settings).mode)
}

export function enterKeys(onSubmit: (text: string) => void): Extension {
  function submit({ state }: EditorView): boolean {
    const text = state.doc.toString()
    if (text.trim() !== '') onSubmit(text)
    return true
  }
  return keymap.of([
    { key: 'Enter', run: (view) => (isReady(view.state) ? submit(view) : addLine(view)), shift: addLine },
    { key: 'Ctrl-Enter', run: submit },
    { key: 'Meta-Enter', run: submit },
  ])
}
