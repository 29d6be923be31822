import type { EditorState } from '@codemirror/state'
import { type Completion, completeIn } from '../../src/engine/language/service/complete'
import { isComplete } from '../../src/engine/language/service/segments'
import { insight, longestRead, settings } from './settings'

/** An option, and the part of its label that matches what is typed. */
export interface Offer extends Completion {
  readonly match: readonly [start: number, end: number]
}

/** Each would replace the text from `from` to `to`. The best is first. */
export interface Offers {
  readonly from: number
  readonly to: number
  readonly offers: readonly Offer[]
}

const mostOffers = 100

/** Undefined when there is nothing to offer. Unless the user has asked, that includes whatever would be in the way. */
export function offersAt(state: EditorState, isAsked: boolean): Offers | undefined {
  if (state.doc.length > longestRead || state.readOnly) return undefined
  const text = state.doc.toString()
  const cursor = state.selection.main.head
  const { mode, schema } = state.field(settings)
  const { following, resultColumns } = state.facet(insight)
  const { from, to, options } = completeIn(text, cursor, mode, following(schema), resultColumns)
  const typed = text.slice(from, cursor).toLowerCase()
  if (!isAsked) {
    const before = text.slice(0, cursor)
    // Before a word is begun, the list opens only where the command needs more.
    if (typed === '' && (!/\S[ .(]$/.test(before.slice(-2)) || isComplete(before, mode))) return undefined
    if (cursor < to || options.some(({ label }) => label.toLowerCase() === typed)) return undefined
  }
  const offers = ranked(options, typed)
  return offers.length > 0 ? { from, to, offers } : undefined
}

/** Labels that begin with the typed text come before those that only hold it. One letter is too little for the latter. */
function ranked(options: readonly Completion[], typed: string): Offer[] {
  const offers = options.flatMap((option): Offer[] => {
    const start = option.label.toLowerCase().indexOf(typed)
    return start === 0 || (start > 0 && typed.length > 1) ? [{ ...option, match: [start, start + typed.length] }] : []
  })
  const scoreOf = ({ match, boost = 0 }: Offer): number => boost - (match[0] > 0 ? 200 : 0)
  return offers.sort((a, b) => scoreOf(b) - scoreOf(a) || a.label.localeCompare(b.label)).slice(0, mostOffers)
}
