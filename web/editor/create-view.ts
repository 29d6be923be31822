import { cursorDocEnd, cursorDocStart, history, historyKeymap, isolateHistory, selectAll } from '@codemirror/commands'
import { type Extension, Text } from '@codemirror/state'
import { EditorView, keymap, repositionTooltips, type ViewUpdate } from '@codemirror/view'
import { usageAt } from '../../src/engine/language/service/segments'
import type { Span } from '../../src/engine/model/outcome'
import { afterPause } from './after-pause'
import { colours } from './colours'
import type { EditorProps } from './editor'
import { enterKeys, waiting } from './enter-keys'
import { helpOnDemand } from './on-demand'
import { plainPunctuation } from './plain-punctuation'
import { rangeEdits } from './range-edits'
import { recall, setWalk } from './recall'
import { changesMeaning, longestRead, settings } from './settings'

const attributes = {
  autocapitalize: 'off',
  autocorrect: 'off',
  spellcheck: 'false',
  tabindex: '0',
}

/** The browser moves the cursor and deletes by itself, but it knows only the lines that are drawn. */
const wholeTextKeys = keymap.of([
  { key: 'Mod-a', run: selectAll },
  { key: 'Mod-Home', mac: 'Cmd-ArrowUp', run: cursorDocStart },
  { key: 'Mod-End', mac: 'Cmd-ArrowDown', run: cursorDocEnd },
])

/** Drawn by the style sheet, so that it is never part of the textbox's text. */
const placeholder = EditorView.contentAttributes.compute(
  [settings, 'doc'],
  (state): Record<string, string> =>
    state.doc.length === 0 ? { 'aria-placeholder': state.field(settings).placeholder } : {},
)

function usageReports(onUsage: (usage: string | undefined) => void): Extension {
  const isDue = ({ selectionSet, transactions }: ViewUpdate): boolean =>
    selectionSet || transactions.some(changesMeaning)
  return afterPause(isDue, (view) => {
    const { doc, selection } = view.state
    const { mode } = view.state.field(settings)
    onUsage(doc.length > longestRead ? undefined : usageAt(doc.toString(), selection.main.head, mode))
    // Showing the usage may move the editor.
    requestAnimationFrame(() => repositionTooltips(view))
  })
}

export function createView(
  parent: HTMLElement,
  props: () => EditorProps,
  onWaiting: (isWaiting: boolean) => void,
): EditorView {
  const doc = Text.of((props().initialText ?? '').split(/\r\n?|\n/))
  return new EditorView({
    parent,
    doc,
    selection: { anchor: doc.length },
    extensions: [
      settings.init(props),
      helpOnDemand(),
      props().extension ?? [],
      enterKeys((text) => props().onSubmit(text), onWaiting),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && props().onChange?.(state.doc.toString())),
      recall(() => props().history ?? []),
      props().onUsage ? usageReports((usage) => props().onUsage?.(usage)) : [],
      history(),
      keymap.of(historyKeymap),
      wholeTextKeys,
      rangeEdits,
      colours,
      plainPunctuation,
      placeholder,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ ...attributes, 'aria-label': props().label ?? 'Command' }),
    ],
  })
}

export function replaceText(view: EditorView, text: string, selection?: Span): void {
  // The editor holds a line break as one character, where the text may have two.
  const place = (offset: number): number => view.state.toText(text.slice(0, Math.max(offset, 0))).length
  view.dispatch({
    changes: { from: 0, to: view.state.doc.length, insert: text },
    selection: { anchor: place(selection?.start ?? text.length), head: place(selection?.end ?? text.length) },
    effects: [setWalk.of(null), waiting.of(false)],
    annotations: isolateHistory.of('full'),
    scrollIntoView: true,
  })
}
