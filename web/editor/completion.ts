import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
  closeCompletion,
  currentCompletions,
  moveCompletionSelection,
  selectedCompletionIndex,
  setSelectedCompletion,
  startCompletion,
} from '@codemirror/autocomplete'
import { EditorState, type Extension } from '@codemirror/state'
import { EditorView, keymap } from '@codemirror/view'
import { completeIn } from '../../src/engine/language/service/complete'
import { isComplete } from '../../src/engine/language/service/segments'
import { commandEffects, longestRead, longestReadAtOnce, settings } from './settings'

function completionsAt({ state, pos, explicit }: CompletionContext): CompletionResult | null {
  if (state.doc.length > (explicit ? longestRead : longestReadAtOnce)) return null
  const text = state.doc.toString()
  const { mode, schema } = state.field(settings)
  const { from, to, options } = completeIn(text, pos, mode, state.facet(commandEffects)[0]?.(schema) ?? (() => schema))
  const typed = text.slice(from, to).toLowerCase()
  if (!explicit) {
    // Before a word is begun, the list opens only where the command needs more.
    if (typed === '' && (!/\S[ .(]$/.test(text.slice(0, pos).slice(-2)) || isComplete(text.slice(0, pos), mode)))
      return null
    if (pos < to || options.some(({ label }) => label.toLowerCase() === typed)) return null
  }
  return {
    from,
    to,
    options: options.map(({ label, kind, detail, apply, boost }) => ({ label, type: kind, detail, apply, boost })),
    update: (_current, _from, _to, context) => completionsAt(context),
  }
}

function kindBadge({ type }: { readonly type?: string }): HTMLElement {
  return Object.assign(document.createElement('span'), { className: 'completion-kind', textContent: type ?? '' })
}

/** Takes the chosen option, or else the first. With no list open, the key is the browser's. */
function acceptWithTab(view: EditorView): boolean {
  if (currentCompletions(view.state).length === 0) return false
  if (selectedCompletionIndex(view.state) === null) view.dispatch({ effects: setSelectedCompletion(0) })
  return acceptCompletion(view)
}

/** Up reaches the earlier commands until Down has entered the list. */
function moveUp(view: EditorView): boolean {
  return selectedCompletionIndex(view.state) !== null && moveCompletionSelection(false)(view)
}

export const completion: Extension = [
  autocompletion({
    override: [completionsAt],
    selectOnOpen: false,
    defaultKeymap: false,
    aboveCursor: true,
    icons: false,
    interactionDelay: 0,
    activateOnTypingDelay: 30,
    optionClass: ({ type }) => `completion-${type}`,
    addToOptions: [{ render: kindBadge, position: 90 }],
  }),
  // Typing on drops the choice, so Enter takes an option only straight after the arrows.
  EditorState.transactionExtender.of(({ docChanged }) => (docChanged ? { effects: setSelectedCompletion(-1) } : null)),
  // A region that scrolls has to be focusable.
  EditorView.updateListener.of(({ view }) => view.dom.querySelector('[role=listbox]')?.setAttribute('tabindex', '0')),
  keymap.of([
    { key: 'Ctrl-Space', run: startCompletion },
    { mac: 'Alt-i', run: startCompletion },
    { key: 'Escape', run: closeCompletion },
    { key: 'ArrowDown', run: moveCompletionSelection(true) },
    { key: 'ArrowUp', run: moveUp },
    { key: 'PageDown', run: moveCompletionSelection(true, 'page') },
    { key: 'PageUp', run: moveCompletionSelection(false, 'page') },
    { key: 'Enter', run: acceptCompletion },
    { key: 'Tab', run: acceptWithTab },
  ]),
]
