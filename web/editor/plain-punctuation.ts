import { EditorState, type Extension } from '@codemirror/state'
import { scanToken } from '../../src/engine/language/lexer/scan-token'

const plainForms = new Map([
  ['‘', "'"],
  ['’', "'"],
  ['‚', "'"],
  ['“', '"'],
  ['”', '"'],
  ['„', '"'],
  ['—', '--'],
  ['–', '--'],
])

/** The quote that is still open at the end of the text. */
function openQuote(text: string): string | undefined {
  for (let token = scanToken(text, 0); token.kind !== 'end'; token = scanToken(text, token.end)) {
    if (token.problem?.code === 'unclosed_quote') return /['"`[]/.exec(text.slice(token.start))?.[0]
  }
  return undefined
}

/**
 * Undoes a phone's smart punctuation as it is typed. Inside quotes only the mark that would close them is
 * changed, because such a keyboard has no other way to close them. Pasted text is left alone.
 */
export const plainPunctuation: Extension = EditorState.transactionFilter.of((transaction) => {
  if (!transaction.isUserEvent('input.type')) return transaction
  const changes: { from: number; to: number; insert: string }[] = []
  transaction.changes.iterChanges((_start, _end, from, to, typed) => {
    const insert = typed.length === 1 ? plainForms.get(typed.toString()) : undefined
    if (insert === undefined) return
    const quote = openQuote(transaction.newDoc.sliceString(0, from))
    if (quote === undefined || quote === insert) changes.push({ from, to, insert })
  })
  return changes.length === 0 ? transaction : [transaction, { changes, sequential: true }]
})
