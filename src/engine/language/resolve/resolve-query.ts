import type { Schema } from '../../model/schema/model'
import { valueTypeOf } from '../../model/values/column-type'
import type { Query } from '../syntax/query'
import { resolveNested } from './queries'
import type { Resolution } from './resolution'
import type { Progress, SideTables } from './scope'

/** Finds what every name in a query means and what type every expression has, or refuses the query. */
export function resolveQuery(query: Query, schema: Schema): Resolution {
  return resolveStatement(query, schema, { depth: 0, terms: 0, openViews: [] })
}

/** Resolves one text: the user's, or that of a view it reads. */
export function resolveStatement(query: Query, schema: Schema, progress: Progress): Resolution {
  const tables: SideTables = {
    typings: new Map(),
    references: new Map(),
    sources: new Map(),
    selects: new Map(),
    results: new Map(),
    positions: new Map(),
    matches: new Map(),
    windows: new Map(),
    recursions: new Map(),
    summarising: new Set(),
  }
  const results = resolveNested(query, { resolver: { schema, progress, ...tables }, frames: [], ctes: [] })
  const columns = results.map(({ name, typing: { type }, origin }) => {
    // A serial or shortid column keeps that type, unless a compound may have mixed other values in.
    const isOwn = origin && query.body.kind === 'select' && valueTypeOf(origin.column.type) === type
    return { name, type: isOwn ? origin.column.type : type }
  })
  return { query, columns, ...tables }
}
