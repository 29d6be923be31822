import { isField, type ResolvedSource } from '../../language/resolve/resolution'
import { rowIdPosition, storedIndexesOf } from '../../store/tables/layout'
import type { Survey } from './estimate'
import type { Condition } from './outline'
import type { Loop } from './plan'

/** What one run of a loop does. */
export interface LoopSize {
  readonly visited: number
  /** The rows that pass every test that holds no subquery. */
  readonly screened: number
  readonly passed: number
  readonly conditions: readonly Condition[]
  /** Far fewer rows may pass than `passed` says. */
  readonly isGuess: boolean
}

const guessedShare = { list: 0.05, range: 0.3, other: 0.5 }

/** Without probes, the sizes are upper bounds. */
export function sizeLoop(survey: Survey, loop: Loop, rows: number, open: ReadonlySet<ResolvedSource>): LoopSize {
  const { source, equal, ranged, access } = loop
  const { placement, probes } = survey
  if (!source) return { visited: rows, screened: rows, passed: rows, conditions: [], isGuess: false }
  const conditions = placement.readyAt(source, open)
  const keyed = (columns: readonly number[]): Condition[] =>
    conditions.filter((condition) => placement.keysOf(condition, source).some((key) => columns.includes(key)))
  const used = access === 'either' ? conditions : keyed([...equal, ...ranged])
  const isList = keyed(equal).some(({ kind }) => kind === 'list') && !keyed(equal).some(({ kind }) => kind === 'equal')
  // A search with no terms takes the least or greatest value from the end of an index.
  const isEnd = access !== 'scan' && access !== 'either' && equal.length + ranged.length === 0 && loop.index
  const isSingle = isEnd || (!isList && (isUnique(survey, source, equal) || equal.includes(-1)))
  let isGuess = !probes && conditions.length > 0

  function matches(columns: readonly number[]): number {
    if (source?.kind !== 'table' || isUnique(survey, source, columns)) return 1
    const names = columns.flatMap((at) => source.table.columns[at]?.name ?? [])
    return rows / Math.max(1, (names.length > 0 ? probes?.distinct(source.table, names) : undefined) ?? rows)
  }

  function guess(condition: Condition): number {
    if (condition.kind !== 'equal') return guessedShare[condition.kind]
    const keys = source && !walksTree(survey, condition) ? placement.keysOf(condition, source) : []
    return (keys.length > 0 ? matches(keys) : 1) / Math.max(1, rows)
  }

  function shareOf(tests: readonly Condition[]): number {
    let product = 1
    for (const group of probes ? bySources(tests) : []) {
      const measured = probes?.share(group)
      isGuess ||= !measured
      // A sample that finds nothing shows only that matches are rare.
      const share = measured ?? group.reduce((all, condition) => all * guess(condition), 1)
      product *= share || 0.1 / Math.max(1, rows)
    }
    return product
  }

  let visited = rows
  if (isSingle) visited = Math.min(1, rows)
  else if (probes && access !== 'scan') {
    // The storage also looks rows up by equalities that only follow from the written ones.
    const isImplied = equal.length > 0 && keyed(equal).length === 0
    visited = (isImplied ? matches(equal) : rows) * shareOf(used)
  }
  const others = conditions.filter((condition) => !used.includes(condition))
  const screened = visited * shareOf(others.filter(({ hasSubquery }) => !hasSubquery))
  const passed = screened * shareOf(others.filter(({ hasSubquery }) => hasSubquery))
  const atLeast = loop.isOuter || (probes && conditions.some(({ kind }) => kind === 'equal') && open.size === 0) ? 1 : 0
  return { visited, screened, passed: Math.max(passed, atLeast), conditions, isGuess }
}

/** Conditions on the same sources are measured together, since they are seldom independent. */
function bySources(conditions: readonly Condition[]): Condition[][] {
  const groups: { sources: Set<ResolvedSource>; members: Condition[] }[] = []
  for (const condition of conditions) {
    const sources = new Set(condition.hasSubquery ? [] : condition.fields.map(({ source }) => source))
    const same = groups.find(
      (group) => group.sources.size === sources.size && [...sources].every((source) => group.sources.has(source)),
    )
    if (same && sources.size > 0) same.members.push(condition)
    else groups.push({ sources, members: [condition] })
  }
  return groups.map(({ members }) => members)
}

function isUnique({ workspace }: Survey, source: ResolvedSource, positions: readonly number[]): boolean {
  if (source.kind !== 'table' || positions.length === 0) return false
  const { table } = source
  const names = positions.map((at) => table.columns[at]?.name)
  return (
    positions.includes(rowIdPosition(table)) ||
    storedIndexesOf(workspace.schema).some(
      (index) => index.unique && index.table === table.name && index.columns.every((name) => names.includes(name)),
    )
  )
}

/** A recursive step that follows a key reaches each row from one parent, however many children a parent has. */
function walksTree(survey: Survey, { bare, block: { select, resolution } }: Condition): boolean {
  const fed = bare.find(({ source }) => source.kind === 'cte' && source.recursive)
  const value = fed && resolution.selects.get(select)?.outputs[fed.index]?.value
  const field = value && !isField(value) ? value.kind === 'column' && resolution.references.get(value) : value
  return !!field && field.kind === 'source' && isUnique(survey, field.source, [field.index])
}
