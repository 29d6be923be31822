import { type Binding, definitionOf, isField, type Resolution } from '../../language/resolve/resolution'
import { readsClock } from '../../language/schema/checks'
import { isLiteral } from '../../language/syntax/literal'
import type { Expression, Query } from '../../language/syntax/tree'
import { childrenOf, subqueryOf, termsOf } from '../../language/syntax/walk'
import { findFunction } from '../../model/functions/catalogue'
import type { Column, Table } from '../../model/schema'

/** A number or a string that was written in a query. */
export interface Constant {
  readonly text: string
  readonly isNumber: boolean
}

/** What goes into a value. */
interface Makings {
  readonly columns: Set<Column>
  readonly constants: Map<string, Constant>
  /** It grows with the number of rows. */
  counts: boolean
}

const mostConstants = 40
const longestConstant = 200
const largestSize = 120
const counting = ['count', 'row_number', 'rank', 'dense_rank', 'ntile', 'nth_value', 'lag', 'lead']
/** Their strings end up in the result, and say nothing of the data. */
const joining = ['concat', 'concat_ws', 'group_concat', 'printf']

const noMakings = (): Makings => ({ columns: new Set(), constants: new Map(), counts: false })
const nameCalled = (node: Expression): string => (node.kind === 'call' && findFunction(node)?.name) || ''

/** What some queries say about the data that could tell them apart. */
export class Clues {
  readonly tables = new Set<Table>()
  readonly columns = new Set<Column>()
  /** Numbers of rows at which something changes, as in `LIMIT 10` or `count(*) > 5`. */
  readonly sizes = new Set<number>()
  readsClock = false
  foldsCase = false
  private readonly constants = new Map<Column, Map<string, Constant>>()
  private readonly peers = new Map<Column, Set<Column>>()
  private readonly seen = new Set<Resolution>()
  private readonly makings = new Map<Expression, Makings>()

  /** Those that meet the column, or one that it is compared with. */
  constantsOf(column: Column): Constant[] {
    const all = [column, ...this.peersOf(column)].flatMap((each) => [...(this.constants.get(each) ?? [])])
    return [...new Map(all).values()].slice(0, mostConstants)
  }

  peersOf(column: Column): Column[] {
    return [...(this.peers.get(column) ?? [])].filter((peer) => peer !== column)
  }

  /** The constants that meet `from` may be needed in `to` as well. */
  pass(from: Column, to: Column): void {
    this.constants.set(to, new Map([...(this.constants.get(to) ?? []), ...(this.constants.get(from) ?? [])]))
  }

  read(resolution: Resolution): this {
    if (this.seen.has(resolution)) return this
    this.seen.add(resolution)
    for (const source of resolution.sources.values()) {
      if (source.kind === 'table') this.tables.add(source.table)
      if (source.kind === 'view') this.read(source.resolution)
    }
    for (const { outputs } of resolution.selects.values())
      for (const { value } of outputs) if (isField(value)) this.meet([this.ofBinding(value, resolution)])
    for (const pairs of resolution.matches.values())
      for (const pair of pairs) this.meet(pair.map((field) => this.ofBinding(field, resolution)))
    for (const [body, columns] of resolution.results) {
      if (body.kind !== 'query') continue
      for (const at of columns.keys()) this.meet([this.ofResult(body, at, resolution)])
      const [limit, offset] = [body.limit, body.offset].map((cut) => (cut?.kind === 'number' ? Number(cut.text) : 0))
      this.noteSize((limit ?? 0) + (offset ?? 0))
    }
    for (const node of resolution.typings.keys()) {
      this.readsClock ||= (node.kind === 'call' || node.kind === 'string') && readsClock(node)
      this.foldsCase ||= /^(lower|upper)$/.test(nameCalled(node)) || (node.kind === 'like' && node.operator === 'ilike')
      this.meet([this.inside(node, resolution)])
    }
    return this
  }

  /** A change writes this value into the column. */
  offer(column: Column, value: Expression): void {
    this.meet([{ ...makingsOfLiteral(value), columns: new Set([column]) }])
  }

  private noteSize(size: number): void {
    if (Number.isInteger(size) && size > 1 && size <= largestSize) this.sizes.add(size)
  }

  private meet(parts: readonly Makings[]): void {
    const { columns, constants, counts } = merged(parts)
    if (counts) for (const { text } of constants.values()) this.noteSize(Number(text))
    for (const column of columns) {
      this.columns.add(column)
      if (constants.size > 0) this.constants.set(column, new Map([...(this.constants.get(column) ?? []), ...constants]))
      if (columns.size > 1) this.peers.set(column, new Set([...(this.peers.get(column) ?? []), ...columns]))
    }
  }

  /** A condition's columns and constants meet each other, and nothing outside it. */
  private of(node: Expression, resolution: Resolution): Makings {
    const isCondition = node.kind !== 'column' && resolution.typings.get(node)?.type === 'bool'
    return isCondition ? noMakings() : this.inside(node, resolution)
  }

  private inside(node: Expression, resolution: Resolution): Makings {
    const known = this.makings.get(node)
    if (known) return known
    // A recursive query comes back to its own columns.
    this.makings.set(node, noMakings())
    const makings = this.gather(node, resolution)
    this.makings.set(node, makings)
    return makings
  }

  private gather(node: Expression, resolution: Resolution): Makings {
    if (isLiteral(node)) return makingsOfLiteral(node)
    const binding = node.kind === 'column' && resolution.references.get(node)
    if (binding) return this.ofBinding(binding, resolution)
    const called = nameCalled(node)
    const joins = joining.includes(called) || (node.kind === 'binary' && node.operator === '||')
    const children = (node.kind === 'call' ? node.args : childrenOf(node)).filter(
      (child) => !joins || child.kind !== 'string',
    )
    const parts = children.map((child) => this.of(child, resolution))
    const query = node.kind === 'exists' ? undefined : subqueryOf(node)
    if (query) parts.push(this.ofResult(query, 0, resolution))
    const makings = merged(called === 'count' ? [] : parts)
    // A sum of conditions is a count.
    makings.counts ||= counting.includes(called) || (called === 'sum' && makings.columns.size === 0)
    return makings
  }

  private ofBinding(binding: Binding, resolution: Resolution): Makings {
    if (binding.kind === 'merged') return merged(binding.parts.map((part) => this.ofBinding(part, resolution)))
    if (binding.kind === 'output') return this.ofValue(binding.column.value, resolution)
    const definition = definitionOf(binding.source, resolution)
    if (definition) return this.ofResult(definition.query, binding.index, definition.resolution)
    const { origin } = binding.column
    return { ...noMakings(), columns: new Set(origin && [origin.column]) }
  }

  private ofValue(value: Expression | Binding, resolution: Resolution): Makings {
    const isBinding = value.kind === 'source' || value.kind === 'merged' || value.kind === 'output'
    return isBinding ? this.ofBinding(value, resolution) : this.of(value, resolution)
  }

  private ofResult(query: Query, at: number, resolution: Resolution): Makings {
    const parts = termsOf(query.body).flatMap((term): Makings[] => {
      if (term.kind === 'query') return [this.ofResult(term, at, resolution)]
      const values =
        term.kind === 'values'
          ? term.rows.map(({ items }) => items[at])
          : [term.kind === 'select' ? resolution.selects.get(term)?.outputs[at]?.value : undefined]
      return values.flatMap((value) => (value ? this.ofValue(value, resolution) : []))
    })
    return merged(parts)
  }
}

function makingsOfLiteral(node: Expression): Makings {
  const text = node.kind === 'number' ? node.text : node.kind === 'string' ? node.value : undefined
  if (text === undefined || text.length > longestConstant) return noMakings()
  return { ...noMakings(), constants: new Map([[text, { text, isNumber: node.kind === 'number' }]]) }
}

function merged(parts: readonly Makings[]): Makings {
  return {
    columns: new Set(parts.flatMap(({ columns }) => [...columns])),
    constants: new Map(parts.flatMap(({ constants }) => [...constants]).slice(0, mostConstants)),
    counts: parts.some(({ counts }) => counts),
  }
}
