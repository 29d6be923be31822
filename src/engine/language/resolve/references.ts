import { nameMessages } from '../../messages/names'
import { queryMessages } from '../../messages/query'
import { sqlFunctions } from '../../model/functions/catalogue'
import { findNamed, foldName, nearestName, sameName, writeName } from '../../model/names'
import { type Problem, refuse } from '../../model/outcome'
import type { ColumnReference, Name, SelectItem } from '../syntax/tree'
import { admitAggregate, admitWindow } from './calls'
import { namesOf } from './lookup'
import type { Binding, Field, Output, ResolvedColumn, ResolvedSource, SourceBinding } from './resolution'
import type { Frame, Scope } from './scope'

export function fieldsOf(source: ResolvedSource): SourceBinding[] {
  return source.columns.map((column, index) => ({ kind: 'source', source, column, index }))
}

/** Looks from the innermost select outwards: at its tables' columns, then at its aliases. */
export function bindReference(reference: ColumnReference, scope: Scope): Binding {
  const bind = (frame: Frame, binding: Binding): Binding => {
    frame.seen.columns++
    scope.resolver.references.set(reference, binding)
    return binding
  }
  for (const frame of scope.frames) {
    const binding = reference.table
      ? findQualified(frame, reference.table, reference)
      : (findField(frame.joined ?? [], reference.name) ??
        findField(frame.fields, reference.name) ??
        bindAlias(frame, reference))
    if (binding) return bind(frame, binding)
  }
  for (const frame of scope.frames) {
    const fields = reference.table ? sourcesNamed(frame, reference.table).flatMap(fieldsOf) : frame.fields
    const column = findCalled(
      fields.map((field) => field.column),
      reference.name,
    )
    const binding = fields.find((field) => field.column === column)
    if (binding) return bind(frame, binding)
  }
  if (!reference.table) return refuse(unknownColumn(reference.name, scope), reference)
  const source = scope.frames.flatMap((frame) => sourcesNamed(frame, reference.table))[0]
  if (!source) return refuseQualifier(reference.table, scope, reference.name.text)
  const { text } = reference.name
  const known = namesOf(source.columns)
  const nearest = nearestName(text, known)
  const holder = scope.frames.flatMap((frame) => frame.sources).find((other) => findNamed(other.columns, text))?.name
  const owner = source.name ?? reference.table.text
  return refuse(
    holder
      ? nameMessages.columnOfOtherSource(owner, text, holder)
      : nameMessages.noSuchColumnIn(owner, text, nearest, known),
    reference.name,
  )
}

export function findField(fields: readonly Field[], name: Name): Field | undefined {
  const folded = foldName(name.text)
  const found = fields.filter((field) => foldedName(field) === folded)
  const [first] = found
  // A subquery may yield one name twice, and then the name means the first.
  if (first && found.some((field) => sourceOf(field) !== sourceOf(first))) {
    const owners = found.map((field) => sourceOf(field)?.name)
    refuse(nameMessages.ambiguousColumn(first.column.name, owners), name)
  }
  return first
}

const foldedNames = new WeakMap<Field['column'], string>()

function foldedName({ column }: Field): string {
  const folded = foldedNames.get(column) ?? foldName(column.name)
  foldedNames.set(column, folded)
  return folded
}

function sourceOf(field: Field): ResolvedSource | undefined {
  return field.kind === 'source' ? field.source : field.parts[0]?.source
}

export function sourcesNamed(frame: Frame, name: Name | undefined): ResolvedSource[] {
  return frame.sources.filter((source) => name && source.name !== undefined && sameName(source.name, name.text))
}

function findQualified(frame: Frame, table: Name, reference: ColumnReference): Field | undefined {
  let found: SourceBinding | undefined
  for (const source of sourcesNamed(frame, table)) {
    const column = source.columns.find(({ name }) => sameName(name, reference.name.text))
    if (!column) continue
    if (found) refuse(nameMessages.sourceNamedTwice(table.text), reference)
    found = { kind: 'source', source, column, index: source.columns.indexOf(column) }
  }
  return found
}

export function findAlias(outputs: readonly Output[], name: Name): Output | undefined {
  return outputs.find(({ item }) => item.kind === 'item' && item.alias && sameName(item.alias.text, name.text))
}

/** The one column that is a call of the function with this name. */
export function findCalled<T extends ResolvedColumn>(columns: readonly T[], name: Name): T | undefined {
  const called = columns.filter(({ calledName }) => calledName !== undefined && sameName(calledName, name.text))
  return called.length === 1 ? called[0] : undefined
}

function bindAlias(frame: Frame, reference: ColumnReference): Binding | undefined {
  const column = findAlias(frame.outputs, reference.name)
  if (!column || !frame.select) return undefined
  if (frame.aggregateOutputs.has(column)) admitAggregate(frame, column.name, reference)
  if (frame.windowOutputs.has(column)) admitWindow(frame, column.name, reference)
  return { kind: 'output', column, select: frame.select }
}

/** Refuses the `t` of `t.column` or `t.*`. */
export function refuseQualifier(name: Name, { frames, resolver }: Scope, column?: string): never {
  const sources = frames.flatMap((frame) => frame.sources)
  const hidden = sources.find(({ node }) => node.kind === 'named' && sameName(node.name.text, name.text))
  if (hidden?.name) refuse(nameMessages.hiddenByAlias(name.text, hidden.name, column), name)
  const absent = findNamed(resolver.schema.tables, name.text) ?? findNamed(resolver.schema.views, name.text)
  if (absent) refuse(nameMessages.tableNotInFrom(absent.name), name)
  const known = sources.flatMap((source) => source.name ?? [])
  return refuse(nameMessages.noSuchQualifier(name.text, nearestName(name.text, known), known), name)
}

function unknownColumn(name: Name, { frames, resolver }: Scope): Problem {
  const { text } = name
  if (frames[0]?.clause === 'LIMIT') return queryMessages.invalidCount()
  const items = frames[0]?.clause === 'SELECT' ? (frames[0].select?.items ?? []) : []
  if (
    items.some(
      (item) => item.kind === 'item' && item.alias && item.end <= name.start && sameName(item.alias.text, text),
    )
  ) {
    return nameMessages.aliasInSameSelect(text)
  }
  const sources = frames.flatMap((frame) => frame.sources)
  const known = [
    ...new Set(
      frames.flatMap((frame) => [
        ...frame.sources.flatMap(({ columns }) => namesOf(columns)),
        ...namesOf(frame.outputs),
      ]),
    ),
  ]
  if (sources[0]?.kind === 'result') return nameMessages.notAResultColumn(text, namesOf(sources[0].columns))
  const meant = pairMeant(name, items, known)
  if (meant) return nameMessages.misreadPair(text, meant)
  const holders = resolver.schema.tables.filter(
    (table) =>
      findNamed(table.columns, text) && !sources.some((source) => source.kind === 'table' && source.table === table),
  )
  const nearest = nearestName(text, known)
  if (holders[0] && frames[0]?.select && sources.length === 0 && frames[0].clause === 'SELECT')
    return nameMessages.missingFrom(text, holders[0].name)
  if (holders.length > 0 && frames[0]?.clause !== 'VALUES')
    return nameMessages.columnOfAbsentTable(text, namesOf(holders), nearest)
  const couldBeText = name.quote === '"' || frames[0]?.clause !== 'SELECT' || sources.length === 0
  return nameMessages.noSuchColumn(text, { nearest, known, couldBeText })
}

/** `first name`, `count id` and `distnct kind` all parse as a column with an alias. */
function pairMeant(name: Name, items: readonly SelectItem[], known: readonly string[]): string | undefined {
  const item = items.find(({ start }) => start === name.start)
  if (item?.kind !== 'item' || item.expression.kind !== 'column' || !item.alias) return undefined
  const second = item.alias.text
  const joined = known.find((column) => foldName(column.replace(/[_ ]/g, '')) === foldName(name.text + second))
  if (joined) return writeName(joined)
  if (!known.some((column) => sameName(column, second)) || nearestName(name.text, known)) return undefined
  if (sqlFunctions.has(name.text.toLowerCase())) return `${name.text}(${writeName(second)})`
  return nearestName(name.text, ['distinct']) && `DISTINCT ${writeName(second)}`
}
