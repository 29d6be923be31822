import { schemaProblems } from '../../messages/schema'
import { Refusal, refuse } from '../../model/refusal'
import type { Schema, View } from '../../model/schema/model'
import type { Binding, ResolvedColumn } from '../resolve/resolution'
import { resolutionOf, viewsInOrder } from './dependencies'
import { followsRename, type Rename, renamedSql } from './rename'
import { spelledOut } from './spell-out'

/**
 * Carries the views of `before` over to `after`, so that each means what it meant. A view's text follows a rename,
 * and is spelled out if its bare names or stars would otherwise shift. If even that fails, the change is refused.
 */
export function withViewsPreserved(before: Schema, after: Schema, rename?: Rename): Schema {
  const names = viewsInOrder(before)
    .filter((view) => after.views.includes(view))
    .map(({ name }) => name)
  let old = before
  const spelled = new Set<string>()
  for (;;) {
    const next = {
      ...after,
      views: after.views.map((view) => (names.includes(view.name) ? carried(old, view.name, rename) : view)),
    }
    const fault = firstFault(names, old, next, rename)
    if (!fault) return next
    const { name } = fault
    if (spelled.has(name)) refuse(schemaProblems.breaksView(name, fault.cause))
    spelled.add(name)
    const view = viewNamed(old, name)
    const explicit = { ...view, sql: spelledOut(view.sql, resolutionOf(old, view)) }
    old = { ...old, views: old.views.map((other) => (other === view ? explicit : other)) }
  }
}

function viewNamed({ views }: Schema, name: string): View {
  return views.find((view) => view.name === name) as View
}

function carried(schema: Schema, name: string, rename: Rename | undefined): View {
  const view = viewNamed(schema, name)
  const sql = rename ? renamedSql(view.sql, resolutionOf(schema, view), rename) : view.sql
  return sql === view.sql ? view : { ...view, sql }
}

function firstFault(
  names: readonly string[],
  old: Schema,
  next: Schema,
  rename?: Rename,
): { name: string; cause?: string } | undefined {
  for (const name of names) {
    try {
      if (meaningOf(old, name, rename) !== meaningOf(next, name)) return { name }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      return { name, cause: error.message }
    }
  }
  return undefined
}

/** What every name and position in a view stands for, in terms of the names that `rename` will leave. */
function meaningOf(schema: Schema, name: string, rename?: Rename): string {
  const resolution = resolutionOf(schema, viewNamed(schema, name))
  const sources = [...resolution.sources.values()]
  const columnName = (column: ResolvedColumn): string =>
    rename && followsRename(column, rename) ? rename.to : column.name
  const describe = (binding: Binding): unknown => {
    if (binding.kind === 'merged') return binding.parts.map(describe)
    return [binding.kind === 'source' ? sources.indexOf(binding.source) : -1, columnName(binding.column)]
  }
  const starsInOrderedSelects = [...resolution.positions.keys()].some(({ kind }) => kind === 'number')
    ? [...resolution.selects.values()].map(({ outputs }) => outputs.length)
    : []
  return JSON.stringify([
    sources.map(({ kind }) => kind),
    [...resolution.references.values()].map(describe),
    [...resolution.matches.values()].map((pairs) => pairs.flat().map(describe)),
    starsInOrderedSelects,
  ])
}
