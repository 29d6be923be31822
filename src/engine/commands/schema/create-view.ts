import type { CreateView } from '../../language/syntax/schema-command'
import { withViewsPreserved } from '../../language/views/preserve'
import { schemaProblems, schemaText } from '../../messages/schema'
import { limits } from '../../model/limits'
import type { Outcome } from '../../model/outcome'
import { refuse, reworded } from '../../model/refusal'
import type { View } from '../../model/schema/model'
import { findNamed } from '../../model/schema/names'
import { compileQuery } from '../../sql/query/compile-query'
import type { Draft } from '../../store/history/draft'
import { newName, newRelationName } from './new-names'
import { viewStructure } from './structure'

export function createView(draft: Draft, command: CreateView): Outcome {
  const before = draft.schema
  const existing = findNamed(before.views, command.name.text)
  if (existing && command.ifNotExists) return { summary: schemaText.alreadyThere('view', existing.name) }
  const replaced = command.orReplace ? existing : undefined
  const name = replaced?.name ?? newRelationName('view', before, command.name)
  if (!replaced && before.views.length >= limits.views) refuse(schemaProblems.tooMany('views'), command.name)
  compileQuery(command.query, before)
  const columns = command.columns?.map((column, at, all) =>
    newName(
      'column',
      column,
      all.slice(0, at).map(({ text }) => text),
    ),
  )
  const view: View = { name, ...(columns && { columns }), sql: command.text }
  const after = {
    ...before,
    views: replaced ? before.views.map((other) => (other === replaced ? view : other)) : [...before.views, view],
  }
  const blocks = reworded(
    () => viewStructure(after, view),
    (problem) => ({ ...problem, span: command.name }),
  )
  draft.changeSchema(replaced ? withViewsPreserved(before, after) : after)
  return { summary: replaced ? schemaText.replacedView(name) : schemaText.created('view', name), blocks }
}
