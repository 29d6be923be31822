import type { Draft } from '../../history/draft'
import type { CreateView } from '../../language/syntax/schema-command'
import { limits } from '../../limits'
import { schemaProblems, schemaText } from '../../messages/schema'
import type { Outcome } from '../../outcome'
import { compileQuery } from '../../query/compile-query'
import { refuse, reworded } from '../../refusal'
import type { View } from '../../schema/model'
import { findNamed } from '../../schema/names'
import { withViewsPreserved } from '../../views/preserve'
import { viewStructure } from '../structure'
import { newName, newRelationName } from './new-names'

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
