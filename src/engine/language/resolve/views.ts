import { nameMessages } from '../../messages/names'
import type { Span } from '../../model/outcome'
import { Refusal, refuse } from '../../model/refusal'
import type { Schema, View } from '../../model/schema/model'
import { parseQuery } from '../parse'
import type { Query } from '../syntax/query'
import { namesOf } from './lookup'
import type { Resolution, ResolvedColumn } from './resolution'
import { resolveStatement } from './resolve-query'
import type { Resolver } from './scope'
import { renameColumns } from './sources'

interface ResolvedView {
  readonly resolution: Resolution
  readonly columns: readonly ResolvedColumn[]
}

const parsedViews = new WeakMap<View, Query>()
const resolvedViews = new WeakMap<Schema, WeakMap<View, ResolvedView>>()

/** A fault inside the view is reported at `at`, since the view's text is not the user's input. */
export function resolveView(view: View, at: Span, { schema, progress }: Resolver): ResolvedView {
  const cache = resolvedViews.get(schema) ?? new WeakMap<View, ResolvedView>()
  resolvedViews.set(schema, cache)
  const cached = cache.get(view)
  if (cached) return cached
  const { openViews } = progress
  if (openViews.includes(view)) refuse(nameMessages.circularView(namesOf(openViews.slice(openViews.indexOf(view)))), at)
  openViews.push(view)
  try {
    const query = parsedViews.get(view) ?? parseQuery(view.sql)
    parsedViews.set(view, query)
    const resolution = resolveStatement(query, schema, progress)
    const resolved = {
      resolution,
      columns: renameColumns(resolution.results.get(query) ?? [], view.columns, view.name, at),
    }
    cache.set(view, resolved)
    return resolved
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    const isExplained = ['circular_view', 'broken_view', 'query_too_deep'].includes(error.problem.code)
    return refuse(isExplained ? error.problem : nameMessages.brokenView(view.name, error.problem), at)
  } finally {
    openViews.pop()
  }
}
