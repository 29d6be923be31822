import type { EditorState } from '@codemirror/state'
import { segmentsOf } from '../../src/engine/language/service/segments'
import type { Span } from '../../src/engine/model/outcome'

/** The statement that the cursor is in or beside. From a blank line that is the one above, and from a comment the one below. */
export function statementAt({ doc, selection }: EditorState): Span | undefined {
  const { head } = selection.main
  const line = doc.lineAt(head)
  const segments = segmentsOf(doc.toString(), 'advanced')
  const above = segments.findLast(({ start }) => start <= head)
  const below = segments.find(({ start }) => start > head)
  const belongsAbove = above && (above.end >= line.from || line.text.trim() === '')
  return belongsAbove ? above : (below ?? above)
}
