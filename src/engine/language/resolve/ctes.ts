import { nameMessages } from '../../messages/names'
import { queryMessages } from '../../messages/query'
import { limits } from '../../model/limits'
import { findNamed, foldName, sameName } from '../../model/names'
import { refuse } from '../../model/outcome'
import type { Compound, Cte, Name, QueryBody } from '../syntax/tree'
import { commonTyping } from '../types/meeting'
import { combineColumns, resolveBody, resolveNested } from './queries'
import type { ResolvedColumn } from './resolution'
import type { CteEntry, FrameScope, Scope } from './scope'
import { renameColumns } from './sources'

/** Resolves a WITH list, whose members see each other in any order, and returns the scope that holds them. */
export function declareCtes(ctes: readonly Cte[], outer: Scope): Scope {
  if (ctes.length === 0) return outer
  const entries: CteEntry[] = []
  const scope = { resolver: outer.resolver, frames: outer.frames, ctes: entries }
  const names = new Set<string>()
  for (const cte of ctes) {
    if (names.has(foldName(cte.name.text))) refuse(nameMessages.cteNamedTwice(cte.name.text), cte.name)
    names.add(foldName(cte.name.text))
    entries.push({ cte, scope, state: 'waiting' })
  }
  const own = [...entries]
  for (const entry of outer.ctes) entries.push(entry)
  for (const entry of own) if (entry.state === 'waiting') resolveCte(entry)
  return scope
}

/** Until a CTE has its starting rows, its name still means the table, view or outer CTE that it hides. */
export function findCte({ text }: Name, { ctes, resolver }: Scope): CteEntry | undefined {
  const named = ctes.filter(({ cte }) => sameName(cte.name.text, text))
  const usable = named.find((entry) => entry.state !== 'open' || entry.columns)
  if (usable || named.length === 0) return usable
  return findNamed(resolver.schema.tables, text) || findNamed(resolver.schema.views, text) ? undefined : named[0]
}

export function useCte(entry: CteEntry, name: Name, { frame }: FrameScope): readonly ResolvedColumn[] {
  if (entry.state === 'waiting') resolveCte(entry)
  if (!entry.columns) refuse(queryMessages.recursionWithoutStart(name.text), name)
  if (entry.state === 'open') {
    const { step } = entry
    if (!step || step.select !== frame.select || ++step.uses > 1)
      refuse(queryMessages.misplacedRecursion(name.text), name)
  }
  return entry.columns
}

function resolveCte(entry: CteEntry): void {
  entry.state = 'open'
  entry.columns = named(entry.cte, resolveNested(entry.cte.query, entry.scope, entry))
  entry.state = 'done'
}

function named(cte: Cte, columns: readonly ResolvedColumn[]): readonly ResolvedColumn[] {
  return renameColumns(
    columns,
    cte.columns?.map((name) => name.text),
    cte.name.text,
    cte.name,
  )
}

/** A term without the brackets that add nothing to it. */
export function unbracketed(body: QueryBody): QueryBody {
  const isBare = body.kind === 'query' && body.ctes.length + body.orderBy.length === 0 && !body.limit && !body.offset
  return isBare ? unbracketed(body.body) : body
}

/**
 * Resolves the compound of a CTE, whose later terms may read the CTE itself. They can widen its types, as when an
 * int start is multiplied by a decimal, so they are resolved again until the types settle.
 */
export function resolveCteTerms(compound: Compound, scope: Scope, entry: CteEntry): readonly ResolvedColumn[] {
  const first = resolveBody(compound.first, scope)
  let assumed: readonly ResolvedColumn[] = first.map(({ name, typing }) => ({
    name,
    typing: commonTyping([typing]),
    nullable: true,
    inheritsName: false,
  }))
  for (let round = 1; ; round++) {
    entry.columns = named(entry.cte, assumed)
    const columns = combineColumns(compound, [first, ...resolveLaterTerms(compound, scope, entry)], scope.resolver)
    const isSettled = columns.every(({ typing: { type, form, scale } }, index) => {
      const before = assumed[index]?.typing
      return !type || (type === before?.type && form === before.form && scale === before.scale)
    })
    if (isSettled || !scope.resolver.recursions.has(entry.cte)) return columns
    if (round > mostRounds) refuse(queryMessages.recursionWithoutStart(entry.cte.name.text), compound)
    assumed = assumed.map((column, index) => ({ ...column, typing: columns[index]?.typing ?? column.typing }))
  }
}

/** A column can widen a few times, and pass that on to the next. */
const mostRounds = 2 * limits.columns
const mostRecursiveTerms = 4

function resolveLaterTerms({ rest }: Compound, scope: Scope, entry: CteEntry): (readonly ResolvedColumn[])[] {
  const { recursions, selects } = scope.resolver
  const name = entry.cte.name.text
  let anchors: number | undefined
  const terms = rest.map(({ operator, body }, index) => {
    const term = unbracketed(body)
    const step = { select: term.kind === 'select' ? term : undefined, uses: 0 }
    entry.step = step
    const columns = resolveBody(body, scope)
    if (step.uses === 0 && anchors === undefined) return columns
    if (step.uses === 0 || !step.select || !operator.startsWith('union'))
      refuse(queryMessages.recursionWithoutStart(name), body)
    if (step.select.groupBy.length > 0 || selects.get(step.select)?.aggregates.length) {
      refuse(queryMessages.summaryInRecursion(name), body)
    }
    anchors ??= index + 1
    if (index + 2 - anchors > mostRecursiveTerms)
      refuse(queryMessages.tooManyRecursiveTerms(name, mostRecursiveTerms), body)
    return columns
  })
  entry.step = undefined
  if (anchors !== undefined) recursions.set(entry.cte, { anchors })
  return terms
}
