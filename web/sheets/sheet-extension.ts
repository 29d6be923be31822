import { EditorState, type Extension, StateEffect, StateField } from '@codemirror/state'
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from '@codemirror/view'
import type { Span } from '../../src/engine/model/outcome'
import { afterPause } from '../editor/after-pause'
import { enterAddsLine } from '../editor/enter-keys'
import { longestRead } from '../editor/settings'
import { statementAt } from './statement-at'

/** Decorations that an effect replaces, and that move with the text meanwhile. */
function decorations(): [Extension, (view: EditorView, set: DecorationSet) => void] {
  const replace = StateEffect.define<DecorationSet>()
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (set, { effects, changes }) =>
      effects.find((effect) => effect.is(replace))?.value ??
      set.update({ filter: (from, to) => from === to || !changes.touchesRange(from, to) }).map(changes),
    provide: (self) => EditorView.outerDecorations.from(self),
  })
  return [field, (view, set) => view.dispatch({ effects: replace.of(set) })]
}

const [failure, setFailure] = decorations()
const [current, setCurrent] = decorations()

/** Marks where a run failed, until that text is edited or something else is run. */
export function markFailure(view: EditorView, span: Span | undefined): void {
  // An error at the very end has no text of its own.
  const start = span && Math.max(0, Math.min(span.start, span.end - 1))
  if (!span || start === undefined || start >= span.end) {
    setFailure(view, Decoration.none)
    return
  }
  setFailure(view, Decoration.set(Decoration.mark({ class: 'marked error' }).range(start, span.end)))
  view.dispatch({ effects: EditorView.scrollIntoView(start, { yMargin: 40 }) })
}

/** Shows which lines Run would send. */
function markCurrent(view: EditorView): void {
  const { doc, selection } = view.state
  const span = selection.main.empty && doc.length <= longestRead ? statementAt(view.state) : undefined
  const [first, last] = span ? [doc.lineAt(span.start).number, doc.lineAt(span.end).number] : [1, 0]
  const line = Decoration.line({ class: 'current-statement' })
  setCurrent(
    view,
    Decoration.set(Array.from({ length: last - first + 1 }, (_, at) => line.range(doc.line(first + at).from))),
  )
}

interface SheetActions {
  readonly run: () => void
  readonly runAll: () => void
  readonly save: () => void
  readonly onSelect: (hasSelection: boolean) => void
}

/** Turns the command line's editor into a sheet's, in which Enter only ever adds a line. */
export function sheetExtension(isReadOnly: boolean, { run, runAll, save, onSelect }: SheetActions): Extension {
  const handled = (action: () => void) => (): boolean => {
    action()
    return true
  }
  return [
    lineNumbers(),
    failure,
    current,
    afterPause(({ docChanged, selectionSet }) => docChanged || selectionSet, markCurrent),
    EditorState.readOnly.of(isReadOnly),
    EditorState.changeFilter.of(
      (transaction) => !isReadOnly || !(transaction.isUserEvent('input') || transaction.isUserEvent('delete')),
    ),
    EditorView.updateListener.of(({ state }) => onSelect(!state.selection.main.empty)),
    EditorView.domEventObservers({ blur: save }),
    enterAddsLine,
    keymap.of([
      ...['Ctrl-Enter', 'Meta-Enter'].map((key) => ({ key, run: handled(run), shift: handled(runAll) })),
      { key: 'Mod-s', run: handled(save) },
    ]),
  ]
}
