import { warnings } from '../../messages/warnings'
import type { Warning } from '../../model/outcome'
import { Refusal } from '../../model/refusal'
import type { Schema } from '../../model/schema/model'
import { findNamed } from '../../model/schema/names'
import { unless } from '../../model/unless'
import type { Resolution } from '../resolve/resolution'
import { resolveQuery } from '../resolve/resolve-query'
import type { Statement } from '../syntax/command'
import type { Query } from '../syntax/query'
import { Analysis } from './analysis'
import { queriesOf } from './command-queries'
import { divisionSlips } from './division'
import { placedAt } from './finding'
import { ungroupedColumns } from './grouping'
import { missingJoinConditions, undoneOuterJoins } from './joins'
import { logicSlips } from './logic'
import { nullSlips } from './nulls'
import { addedText } from './text-arithmetic'
import { unlikeTypes } from './unlike-types'

const mostWarnings = 10

/**
 * What is probably wrong with a command, in the order of the text. `schema` is the one from before the command, and
 * `resolved` saves resolving a plain query again. `typed` is the command's own text, which alone shows TRUNCATE or a
 * flag after SQL. It never throws: a faulty query has an error, and no warnings.
 */
export function warningsFor(statement: Statement, schema: Schema, resolved?: Resolution, typed = ''): Warning[] {
  const found = queriesOf(statement.command, schema).flatMap((query) =>
    queryWarnings(query, schema, statement.command.kind === 'run-query' ? resolved : undefined),
  )
  found.push(...missingWhere(statement, schema, typed))
  found.sort((a, b) => (a.span?.start ?? 0) - (b.span?.start ?? 0))
  const distinct = new Map<string, Warning>()
  for (const warning of found) if (!distinct.has(warning.message)) distinct.set(warning.message, warning)
  return [...distinct.values()].slice(0, mostWarnings)
}

function queryWarnings(query: Query, schema: Schema, resolved: Resolution | undefined): Warning[] {
  const resolution = resolved ?? unless(Refusal, () => resolveQuery(query, schema))
  if (!resolution) return []
  const analysis = new Analysis(resolution, schema)
  const found = divisionSlips(analysis)
  for (const expression of resolution.typings.keys()) {
    for (const check of [nullSlips, unlikeTypes, logicSlips, addedText]) found.push(...check(expression, analysis))
  }
  for (const select of resolution.selects.keys()) {
    for (const check of [ungroupedColumns, missingJoinConditions, undoneOuterJoins])
      found.push(...check(select, analysis))
  }
  return found
}

function missingWhere({ command, grammar, ...span }: Statement, schema: Schema, typed: string): Warning[] {
  if ((command.kind !== 'update' && command.kind !== 'delete') || command.where) return []
  if (grammar === 'simple' || /^truncate\b|--all-rows$/i.test(typed)) return []
  const table = findNamed(schema.tables, command.table.text)
  return table ? [placedAt(span, warnings.everyRow(command.kind, table.name))] : []
}
