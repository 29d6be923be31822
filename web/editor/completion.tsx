import { type EditorState, type Extension, StateEffect, StateField } from '@codemirror/state'
import { EditorView, keymap, showTooltip, type TooltipView } from '@codemirror/view'
import { render } from 'preact'
import { afterPause } from './after-pause'
import { listId, OfferList } from './offer-list'
import { type Offers, offersAt } from './offers'
import { insight, longestReadAtOnce } from './settings'

// CodeMirror's own completion package brings its parser framework along, which is an eighth of the page's weight.

interface List {
  /** Absent while the list is closed. */
  readonly open?: Offers
  /** Set only by the arrow keys. Typing on drops it, so Enter takes an option only straight after them. */
  readonly chosen?: number
  /** Absent once the user has closed the list or left the word. */
  readonly cause?: 'typed' | 'asked'
  /** A long text is read only when the typing pauses. */
  readonly isDue?: boolean
}

const setList = StateEffect.define<List>()

const listFor = (state: EditorState, cause: List['cause']): List => ({
  open: offersAt(state, cause === 'asked'),
  cause,
})

const list = StateField.define<List>({
  create: () => ({}),
  update(value, transaction): List {
    const { state, startState, effects, docChanged, selection } = transaction
    const given = effects.find((effect) => effect.is(setList))
    if (given) return given.value
    const isEdit = transaction.isUserEvent('input.type') || (value.open && transaction.isUserEvent('delete'))
    if (!isEdit) {
      if (docChanged || selection) return {}
      const knowsMore = value.cause && state.facet(insight) !== startState.facet(insight)
      return knowsMore ? { ...value, open: offersAt(state, value.cause === 'asked') } : value
    }
    if (state.doc.length > longestReadAtOnce) return { isDue: true }
    const isInWord = value.open && /\w$/.test(state.sliceDoc(value.open.from, state.selection.main.head))
    return listFor(state, (isInWord && value.cause) || 'typed')
  },
  provide: (field) => [
    showTooltip.from(field, ({ open }) => (open ? { pos: open.from, above: true, create: listView } : null)),
    EditorView.contentAttributes.from(field, ({ open, chosen }) => ({
      'aria-autocomplete': 'list',
      ...(open && { 'aria-haspopup': 'listbox', 'aria-controls': listId }),
      ...(open && chosen !== undefined && { 'aria-activedescendant': `${listId}-${chosen}` }),
    })),
  ],
})

export const isListOpen = (state: EditorState): boolean => state.field(list, false)?.open !== undefined

function listView(view: EditorView): TooltipView {
  const dom = document.createElement('div')
  function draw(): void {
    const { open, chosen } = view.state.field(list)
    render(<OfferList offers={open?.offers ?? []} chosen={chosen} onAccept={(at) => accept(view, at)} />, dom)
    dom.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' })
  }
  draw()
  return { dom, update: ({ state, startState }) => state.field(list) !== startState.field(list) && draw() }
}

function show(view: EditorView, value: List): true {
  view.dispatch({ effects: setList.of(value) })
  return true
}

function accept(view: EditorView, position: number | undefined): boolean {
  const { open } = view.state.field(list)
  const offer = position === undefined ? undefined : open?.offers[position]
  if (!open || !offer) return false
  const insert = offer.apply ?? offer.label
  view.dispatch({
    changes: { from: open.from, to: open.to, insert },
    selection: { anchor: open.from + insert.length },
    userEvent: 'input.complete',
    scrollIntoView: true,
  })
  return true
}

/** Up is the editor's until Down has entered the list. One step goes round the ends, and a page stops at them. */
function move(step: number): (view: EditorView) => boolean {
  return (view) => {
    const value = view.state.field(list)
    const count = value.open?.offers.length
    if (!count || (step < 0 && value.chosen === undefined)) return false
    const wanted = (value.chosen ?? -1) + step
    return show(view, {
      ...value,
      chosen: Math.abs(step) === 1 ? (wanted + count) % count : Math.max(0, Math.min(count - 1, wanted)),
    })
  }
}

const ask = (view: EditorView): boolean => show(view, listFor(view.state, 'asked'))
const close = (view: EditorView): boolean => isListOpen(view.state) && show(view, {})

export const completion: Extension = [
  list,
  afterPause(
    ({ docChanged }) => docChanged,
    (view) => view.hasFocus && view.state.field(list).isDue && show(view, listFor(view.state, 'typed')),
  ),
  // The focus may be lost in the middle of an update, when nothing can be dispatched.
  EditorView.domEventObservers({ blur: (_event, view) => queueMicrotask(() => show(view, {})) }),
  keymap.of([
    { key: 'Ctrl-Space', run: ask },
    { mac: 'Alt-i', run: ask },
    { key: 'Escape', run: close },
    { key: 'ArrowDown', run: move(1) },
    { key: 'ArrowUp', run: move(-1) },
    { key: 'PageDown', run: move(7) },
    { key: 'PageUp', run: move(-7) },
    { key: 'Enter', run: (view) => accept(view, view.state.field(list).chosen) },
    { key: 'Tab', run: (view) => accept(view, view.state.field(list).chosen ?? 0) },
  ]),
]
