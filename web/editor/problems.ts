import { type EditorState, type Extension, StateEffect, StateField, type Transaction } from '@codemirror/state'
import { Decoration, EditorView } from '@codemirror/view'
import { type Diagnostic, diagnose } from '../../src/engine/language/service/diagnose'
import { afterPause } from './after-pause'
import { changesMeaning, longestRead, settings } from './settings'

const setFound = StateEffect.define<readonly Diagnostic[]>()

/** Moves the findings along with an edit, and drops those that it touches. */
function carriedOver(diagnostics: readonly Diagnostic[], { changes }: Transaction): readonly Diagnostic[] {
  if (changes.empty) return diagnostics
  return diagnostics
    .filter(({ span }) => !changes.touchesRange(span.start, span.end))
    .map((each) => ({ ...each, span: { start: changes.mapPos(each.span.start), end: changes.mapPos(each.span.end) } }))
}

export const found = StateField.define<readonly Diagnostic[]>({
  create: () => [],
  update: (value, transaction) =>
    transaction.effects.find((effect) => effect.is(setFound))?.value ?? carriedOver(value, transaction),
})

/** True from a keystroke until the cursor is moved. */
const isTyping = StateField.define<boolean>({
  create: ({ selection }) => selection.main.empty,
  update(value, transaction): boolean {
    if (transaction.docChanged) return transaction.isUserEvent('input.type') || transaction.isUserEvent('delete')
    return value && !transaction.selection
  },
})

function touchesTypedWord(state: EditorState, { span }: Diagnostic): boolean {
  const { head } = state.selection.main
  const word = /[\p{L}\p{N}_.-]*$/u.exec(state.sliceDoc(Math.max(head - 100, 0), head))?.[0] ?? ''
  return state.field(isTyping) && word !== '' && span.start <= head && span.end > head - word.length
}

function problemsOf(state: EditorState): Diagnostic[] {
  const { length } = state.doc
  if (length === 0 || length > longestRead) return []
  const { mode, schema } = state.field(settings)
  return diagnose(state.doc.toString(), mode, schema)
    .filter((each) => !each.incomplete && !touchesTypedWord(state, each))
    .map((each) => {
      // An underline needs at least one character.
      const start = Math.min(each.span.start, length - 1)
      return { ...each, span: { start, end: Math.min(Math.max(each.span.end, start + 1), length) } }
    })
}

export const problems: Extension = [
  found,
  isTyping,
  afterPause(
    ({ transactions, state, startState }) =>
      transactions.some(changesMeaning) || state.field(isTyping) !== startState.field(isTyping, false),
    (view) => view.dispatch({ effects: setFound.of(problemsOf(view.state)) }),
  ),
  EditorView.outerDecorations.from(found, (diagnostics) =>
    Decoration.set(
      diagnostics.map(({ severity, span }) =>
        Decoration.mark({ class: `underlined-${severity}` }).range(span.start, span.end),
      ),
      true,
    ),
  ),
]
