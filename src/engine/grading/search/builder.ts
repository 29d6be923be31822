import { between, oneOf } from '../../commands/seed/random'
import type { Column, Table } from '../../model/schema'
import { displayValue } from '../../model/values/spelling'
import type { Value } from '../../model/values/types'
import type { Cells } from '../results/result-set'
import type { Domain } from './domain'
import type { Link } from './rules'
import type { TinyDatabase } from './tiny-database'
import { nthValue, valueFor } from './values'

export const chance = (percent: number): boolean => between(1, 100) <= percent

/** How one column, or one reference, is filled in one database. */
interface Habit<T> {
  readonly nulls: number
  /** After so many, the same are used again, which makes ties and repeats. */
  readonly variety: number
  readonly used: T[]
}

const mostRows = 130
const repairs = 6
const deepestParent = 8

/** One database while it is made or altered at random. */
export class Builder {
  private readonly rows: Map<Table, Cells[]>
  private readonly values = new Map<Column, Habit<Value>>()
  private readonly parents = new Map<Link, Habit<Cells>>()
  /** How often a value is one of the queries' constants. */
  private readonly heat = oneOf([85, 60, 30])
  private readonly isUniform = chance(15)

  constructor(
    private readonly domain: Domain,
    from?: TinyDatabase,
  ) {
    this.rows = new Map(domain.tables.map((table) => [table, [...(from?.get(table) ?? [])]]))
  }

  finish(): TinyDatabase {
    return this.domain.rules.kept(this.rows)
  }

  rowsOf(table: Table): Cells[] {
    return this.rows.get(table) ?? []
  }

  add(table: Table, depth = 0): Cells | undefined {
    const row = table.columns.map((_, at) => this.valueFor(table, at))
    for (const link of this.domain.rules.of(table).links) this.refer(table, row, link, depth)
    return this.insert(table, row, depth)
  }

  /** A row that differs only in its keys, with copies of the rows below it down to so many `levels`. */
  copy(table: Table, row: Cells, levels: number, start = [...row]): void {
    const twin = this.rowsOf(table).length < mostRows ? this.insert(table, start, 0) : undefined
    if (!twin || levels === 0) return
    for (const child of this.domain.tables.filter((other) => other !== table)) {
      for (const link of this.domain.rules.of(child).links.filter(({ parent }) => parent === table)) {
        const key = link.parentKeyOf(row)?.identity
        for (const each of this.rowsOf(child).filter((other) => key && link.keyOf(other)?.identity === key))
          this.copy(child, each, levels - 1, pointed([...each], link, twin))
      }
    }
  }

  /** Gives one cell that matters another value, or one reference another parent. */
  alter(table: Table, position: number): void {
    const row = [...(this.rowsOf(table)[position] ?? [])]
    const matter = [...row.keys()].filter((at) => this.matters(table, at))
    if (matter.length === 0) return
    const at = oneOf(matter)
    const link = this.domain.rules.of(table).links.find(({ positions }) => positions.includes(at))
    const isNull = chance(15) && !this.domain.rules.of(table).required.includes(at)
    if (isNull) row[at] = null
    else if (link) this.refer(table, row, link, 0, chance(30))
    else row[at] = chance(25) ? (oneOf(this.rowsOf(table))[at] ?? null) : this.drawn(table, at)
    this.rowsOf(table)[position] = row
  }

  private matters(table: Table, at: number): boolean {
    return this.domain.columns.has(table.columns[at] as Column)
  }

  private habitOf<K, T>(habits: Map<K, Habit<T>>, key: K): Habit<T> {
    const variety = this.isUniform ? oneOf([1, 1, 1, Infinity]) : oneOf([1, 2, 2, 3, Infinity, Infinity])
    const habit = habits.get(key) ?? { nulls: oneOf([0, 0, 0, 0, 25, 25, 60]), variety, used: [] }
    habits.set(key, habit)
    return habit
  }

  private valueFor(table: Table, at: number): Value {
    const isRequired = this.domain.rules.of(table).required.includes(at)
    if (!this.matters(table, at)) return isRequired ? this.filler(table, at) : null
    const { nulls, variety, used } = this.habitOf(this.values, table.columns[at] as Column)
    if (!isRequired && chance(nulls)) return null
    if (used.length >= variety) return oneOf(used)
    used.push(this.drawn(table, at))
    return used.at(-1) ?? null
  }

  private filler(table: Table, at: number): Value {
    const { usual, hits, neighbours } = this.domain.poolOf(table, at)
    const values = [hits, usual, neighbours].find(({ length }) => length > 0) ?? []
    return values[this.rowsOf(table).length % values.length] ?? this.domain.samplesOf(table)[0]?.[at] ?? null
  }

  private drawn(table: Table, at: number): Value {
    const { hits, neighbours, usual } = this.domain.poolOf(table, at)
    const borrowed = chance(35) ? this.borrowed(table.columns[at] as Column) : undefined
    if (borrowed !== undefined) return borrowed
    const values =
      hits.length > 0 && chance(this.heat) ? hits : neighbours.length > 0 && chance(60) ? neighbours : usual
    return values.length > 0 ? oneOf(values) : this.filler(table, at)
  }

  /** A value that a column compared with this one has already. */
  private borrowed(column: Column): Value | undefined {
    const peers = this.domain.peersOf(column)
    const peer = peers.length > 0 ? oneOf(peers) : undefined
    if (!peer) return undefined
    const table = this.domain.tables.find(({ columns }) => columns.includes(peer))
    const stored = table ? this.rowsOf(table).map((row) => row[table.columns.indexOf(peer)] ?? null) : []
    const values = [...stored, ...(this.values.get(peer)?.used ?? [])]
    const text = values.length > 0 ? displayValue(oneOf(values), peer.type) : null
    return text === null ? undefined : valueFor(column, text)
  }

  private refer(table: Table, row: Value[], link: Link, depth: number, wantsNew = false): void {
    const matters = link.positions.some((at) => this.matters(table, at))
    const { nulls, variety, used } = this.habitOf(this.parents, link)
    const present = this.rowsOf(link.parent)
    const isOwn = link.parent === table
    if (link.isOptional && (!matters || chance(nulls) || (isOwn && present.length === 0))) {
      const { required } = this.domain.rules.of(table)
      for (const at of link.positions) if (!required.includes(at)) row[at] = null
      return
    }
    const isOnlyReferredTo = !this.domain.read.has(link.parent)
    const makesOne =
      wantsNew || present.length === 0 || (matters && isOnlyReferredTo && used.length < variety && chance(50))
    let parent = makesOne && !isOwn && depth < deepestParent ? this.add(link.parent, depth + 1) : undefined
    parent ??=
      used.length >= variety && !wantsNew ? oneOf(used) : present.length > 0 ? oneOf(present) : isOwn ? row : undefined
    if (!parent) return
    used.push(parent)
    pointed(row, link, parent)
  }

  /** Adds the row, after changing whatever breaks a check or repeats a key. */
  private insert(table: Table, row: Value[], depth: number): Cells | undefined {
    const { checks, keys, links } = this.domain.rules.of(table)
    const rows = this.rowsOf(table)
    const isTaken = ({ keyOf }: (typeof keys)[number]): boolean => {
      const identity = keyOf(row)?.identity
      return identity !== undefined && rows.some((other) => keyOf(other)?.identity === identity)
    }
    for (let attempt = 0; attempt < repairs + keys.length; attempt++) {
      const failed = checks.find(({ passes }) => !passes(row))
      const broken = failed ?? keys.find(isTaken)
      if (!broken) return rows[rows.push(row) - 1]
      const at = oneOf(broken.positions)
      const link = links.find(({ positions }) => positions.includes(at))
      const samples = this.domain.samplesOf(table)
      if (link) this.refer(table, row, link, depth, attempt > 0)
      else if (failed && attempt > 2 && samples.length > 0) {
        const sample = oneOf(samples)
        for (const each of failed.positions) row[each] = sample[each] ?? null
      } else if (failed || attempt < 1 + keys.length) row[at] = this.drawn(table, at)
      else row[at] = nthValue(table.columns[at] as Column, between(1, 9 + 4 * rows.length))
    }
    return undefined
  }
}

function pointed(row: Value[], { positions, parentPositions }: Link, parent: Cells): Value[] {
  for (const [place, at] of positions.entries()) row[at] = parent[parentPositions[place] as number] ?? null
  return row
}
