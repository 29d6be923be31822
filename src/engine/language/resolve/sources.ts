import { nameMessages } from '../../messages/names'
import { queryMessages } from '../../messages/query'
import { slips } from '../../messages/syntax-slips'
import { findNamed, sameName } from '../../model/names'
import { refuse, type Span } from '../../model/outcome'
import type { Table } from '../../model/schema'
import { fillsItself, valueTypeOf } from '../../model/values/types'
import type { DerivedSource, Expression, From, Join, Name, NamedSource, Source } from '../syntax/tree'
import { commonTyping } from '../types/meeting'
import { passedOn } from '../types/typing'
import { findCte, useCte } from './ctes'
import { namesOf, refuseUnknownTable } from './lookup'
import { checkCompared, complain } from './operands'
import { resolveNested } from './queries'
import { fieldsOf, findField } from './references'
import { type Field, isNullable, type ResolvedColumn, type ResolvedSource } from './resolution'
import { resolveView } from './resolve-query'
import type { FrameScope, Scope } from './scope'

/** An ON, kept until the select's aliases are known, with the fields of the tables joined up to it. */
export interface JoinCondition {
  readonly on: Expression
  readonly fields: readonly Field[]
}

const mostJoinedTables = 64

/** Adds the sources to the frame, and returns the fields that `*` stands for. */
export function resolveFrom(from: From, scope: FrameScope, conditions: JoinCondition[]): readonly Field[] {
  const { sources } = scope.frame
  const start = sources.length
  let fields = resolveSource(from.first, scope, conditions)
  for (const join of from.joins) {
    const middle = sources.length
    if (middle - start >= mostJoinedTables) refuse(queryMessages.tooManyTables(), join)
    const added = resolveSource(join.source, scope, conditions)
    if (join.type === 'left' || join.type === 'full') for (const source of sources.slice(middle)) source.optional = true
    if (join.type === 'right' || join.type === 'full')
      for (const source of sources.slice(start, middle)) source.optional = true
    fields = join.natural || join.using ? matchFields(join, fields, added, scope) : [...fields, ...added]
    if (join.on) conditions.push({ on: join.on, fields })
  }
  return fields
}

function matchFields(join: Join, left: readonly Field[], right: readonly Field[], scope: Scope): Field[] {
  const leftmost = (text: string): Field | undefined => left.find(({ column }) => sameName(column.name, text))
  const names: readonly Name[] =
    join.using ??
    right
      .filter(({ column }) => leftmost(column.name))
      .map(({ column }) => ({ text: column.name, start: join.start, end: join.end }))
  const pairs = new Map<Field, Field>()
  for (const name of names) {
    const [first, second] = [leftmost(name.text), findField(right, name)]
    if (!first || !second) refuse(nameMessages.notInBothTables(name.text), name)
    pairs.set(first, second)
  }
  scope.resolver.matches.set(join, [...pairs])
  for (const pair of pairs)
    checkCompared(
      pair.map(({ column }) => ({ typing: passedOn(column.typing) })),
      join,
      scope.resolver,
    )
  const matched = new Set([...pairs].flat())
  // The shared columns come first: as USING lists them, or in the left table's order.
  const shared = join.using ? [...pairs.keys()] : left.filter((field) => pairs.has(field))
  return [
    ...shared.map((field) => mergedField(join, field, pairs.get(field))),
    ...[...left, ...right].filter((field) => !matched.has(field)),
  ]
}

function mergedField({ type }: Join, left: Field, right: Field | undefined): Field {
  if (!right || (type !== 'right' && type !== 'full')) return left
  if (type === 'right') return right
  const typing = commonTyping([left, right].map(({ column }) => passedOn(column.typing)))
  const column = { ...left.column, typing, nullable: isNullable(left) || isNullable(right) }
  return {
    kind: 'merged',
    column,
    parts: [left, right].flatMap((field) => (field.kind === 'merged' ? field.parts : [field])),
  }
}

function resolveSource(node: Source, scope: FrameScope, conditions: JoinCondition[]): readonly Field[] {
  if (node.kind === 'from') return resolveFrom(node, scope, conditions)
  const source = node.kind === 'named' ? namedSource(node, scope) : derivedSource(node, scope)
  scope.frame.sources.push(source)
  scope.resolver.sources.set(node, source)
  return fieldsOf(source)
}

function derivedSource(node: DerivedSource, scope: FrameScope): ResolvedSource {
  // A subquery in FROM sees enclosing queries, but not the tables beside it.
  const columns = resolveNested(node.query, { ...scope, frames: scope.frames.slice(1) })
  return { kind: 'derived', node, ...presented(node, undefined, columns) }
}

function namedSource(node: NamedSource, scope: FrameScope): ResolvedSource {
  const { schema } = scope.resolver
  const entry = findCte(node.name, scope)
  if (entry) {
    const recursive = entry.state === 'open'
    const columns = useCte(entry, node.name, scope)
    return { kind: 'cte', node, cte: entry.cte, recursive, ...presented(node, entry.cte.name.text, columns) }
  }
  const table = findNamed(schema.tables, node.name.text)
  if (table) return { kind: 'table', node, table, ...presented(node, table.name, tableColumns(table)) }
  const view = findNamed(schema.views, node.name.text)
  if (!view) {
    // Only `x IN t` makes a select that is nothing but a name, and there a value was more likely meant.
    if (isAfterIn(node, scope)) refuse(slips.listNeedsBrackets(), node)
    refuseUnknownTable(node.name, [
      ...scope.ctes.map(({ cte }) => cte.name.text),
      ...namesOf(schema.tables),
      ...namesOf(schema.views),
    ])
  }
  const { resolution, columns } = resolveView(view, node.name, scope.resolver)
  const [problem] = resolution.problems.values()
  if (problem)
    complain(
      node.name,
      problem.code === 'broken_view' ? problem : nameMessages.brokenView(view.name, problem),
      scope.resolver,
    )
  return { kind: 'view', node, view, resolution, ...presented(node, view.name, columns) }
}

function isAfterIn(node: NamedSource, { frame: { select } }: FrameScope): boolean {
  return select?.start === node.start && select.end === node.end
}

function presented(
  node: NamedSource | DerivedSource,
  declared: string | undefined,
  columns: readonly ResolvedColumn[],
): Pick<ResolvedSource, 'name' | 'columns' | 'optional'> {
  const name = node.alias?.text ?? declared
  const aliases = node.columnAliases?.map((alias) => alias.text)
  return { name, columns: renameColumns(columns, aliases, name ?? '', node), optional: false }
}

/** Applies a column list such as the `(a, b)` of `WITH t (a, b)`. */
export function renameColumns(
  columns: readonly ResolvedColumn[],
  names: readonly string[] | undefined,
  owner: string,
  at: Span,
): readonly ResolvedColumn[] {
  if (!names) return columns
  if (names.length !== columns.length) refuse(queryMessages.columnListLength(owner, names.length, columns.length), at)
  return columns.map(({ name, typing, nullable, origin }, index) => ({
    name: names[index] ?? name,
    typing: passedOn(typing),
    nullable,
    origin,
    inheritsName: false,
  }))
}

const columnsByTable = new WeakMap<Table, readonly ResolvedColumn[]>()

function tableColumns(table: Table): readonly ResolvedColumn[] {
  const columns =
    columnsByTable.get(table) ??
    table.columns.map((column) => ({
      name: column.name,
      typing: { type: valueTypeOf(column.type), scale: column.scale },
      nullable: !column.notNull && !fillsItself(column.type) && !table.primaryKey.includes(column.name),
      origin: { table, column },
      inheritsName: true,
    }))
  columnsByTable.set(table, columns)
  return columns
}
