import { type EditorState, type Extension, StateEffect, StateField } from '@codemirror/state'
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view'
import { highlight } from '../../src/engine/language/service/highlight'
import { afterPause } from './after-pause'
import { changesMeaning, longestRead, longestReadAtOnce, settings } from './settings'

const recolour = StateEffect.define()

function coloursOf(state: EditorState): DecorationSet {
  if (state.doc.length > longestRead) return Decoration.none
  const { mode, schema } = state.field(settings)
  const marks = highlight(state.doc.toString(), mode, schema)
    .filter(({ start, end }) => start < end)
    .map(({ start, end, kind }) => Decoration.mark({ class: `code-${kind}` }).range(start, end))
  return Decoration.set(marks, true)
}

const isLong = (state: EditorState): boolean => state.doc.length > longestReadAtOnce

export const colours: Extension = [
  StateField.define<DecorationSet>({
    create: coloursOf,
    update(marks, transaction): DecorationSet {
      const { state, effects, changes } = transaction
      const isDue = isLong(state) ? effects.some((effect) => effect.is(recolour)) : changesMeaning(transaction)
      return isDue ? coloursOf(state) : marks.map(changes)
    },
    provide: (field) => EditorView.decorations.from(field),
  }),
  afterPause(
    ({ state, transactions }) => isLong(state) && transactions.some(changesMeaning),
    (view) => view.dispatch({ effects: recolour.of(null) }),
  ),
]
