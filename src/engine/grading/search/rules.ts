import { parseExpression } from '../../language/parse'
import { columnsMentioned } from '../../language/schema/checks'
import type { Query } from '../../language/syntax/tree'
import { itemOf, nameOf, nowhere, selectFrom } from '../../language/table-query'
import { Refusal } from '../../model/outcome'
import {
  checksOf,
  emptySchema,
  positionsOf,
  type Relationship,
  refusesNull,
  relationshipsFrom,
  type Schema,
  type Table,
  tableNamed,
  uniqueKeysOf,
} from '../../model/schema'
import { unless } from '../../model/unless'
import type { Workspace } from '../../store/history/workspace'
import { type Key, keyReader } from '../../store/writes/keys'
import type { Cells, Side } from '../results/result-set'
import { type TinyDatabase, TinyStorage } from './tiny-database'

type KeyReader = (row: Cells) => Key | undefined

export interface RowCheck {
  readonly positions: readonly number[]
  /** Yields the rows that break it. */
  readonly side: Side
  readonly passes: (row: Cells) => boolean
}

export interface Link {
  readonly parent: Table
  readonly positions: readonly number[]
  readonly parentPositions: readonly number[]
  readonly isOptional: boolean
  readonly keyOf: KeyReader
  readonly parentKeyOf: KeyReader
}

export interface TableRules {
  readonly required: readonly number[]
  readonly checks: readonly RowCheck[]
  readonly keys: readonly { readonly positions: readonly number[]; readonly keyOf: KeyReader }[]
  readonly links: readonly Link[]
}

function breachesOf(table: Table, condition: string): Query {
  const broken = { kind: 'unary', operator: 'not', operand: parseExpression(condition), ...nowhere } as const
  return selectFrom({ table: nameOf(table.name) }, [itemOf({ kind: 'null', ...nowhere })], broken)
}

export function rowChecksOf(workspace: Workspace, table: Table): RowCheck[] {
  const storage = new TinyStorage(workspace, [table])
  return checksOf(table).map(({ expr }) => {
    const positions = positionsOf(table, columnsMentioned(table, expr))
    const side = { query: breachesOf(table, expr), schema: { ...emptySchema, tables: [table] } }
    const known = new Map<string, boolean>()
    const passes = (row: Cells): boolean => {
      const key = JSON.stringify(positions.map((at) => (row[at] === null ? null : String(row[at]))))
      const verdict =
        known.get(key) ?? unless(Refusal, () => storage.holding(new Map([[table, [row]]])).run(side))?.rows.length === 0
      known.set(key, verdict)
      return verdict
    }
    return { positions, side, passes }
  })
}

function linkOf(schema: Schema, table: Table, { parent: end, child }: Relationship): Link {
  const parent = tableNamed(schema, end.table)
  return {
    parent,
    positions: positionsOf(table, child.columns),
    parentPositions: positionsOf(parent, end.columns),
    isOptional: table.columns.some((column) => child.columns.includes(column.name) && !refusesNull(table, column)),
    keyOf: keyReader(table, child.columns),
    parentKeyOf: keyReader(parent, end.columns),
  }
}

/** The tables and all that they refer to, parents first as far as cycles allow. */
export function withAncestors(schema: Schema, tables: Iterable<Table>): Table[] {
  const [seen, ordered] = [new Set<Table>(), [] as Table[]]
  function visit(table: Table): void {
    if (seen.has(table)) return
    seen.add(table)
    for (const { parent } of relationshipsFrom(schema, table.name)) visit(tableNamed(schema, parent.table))
    ordered.push(table)
  }
  for (const table of tables) visit(table)
  return ordered
}

/** The schema's constraints, for rows in memory. */
export class Rules {
  private readonly known = new Map<Table, TableRules>()

  constructor(private readonly workspace: Workspace) {}

  of(table: Table): TableRules {
    const { schema } = this.workspace
    const rules = this.known.get(table) ?? {
      required: table.columns.flatMap((column, at) => (refusesNull(table, column) ? at : [])),
      checks: rowChecksOf(this.workspace, table),
      keys: uniqueKeysOf(schema, table).map(({ columns }) => ({
        positions: positionsOf(table, columns),
        keyOf: keyReader(table, columns),
      })),
      links: relationshipsFrom(schema, table.name).map((relationship) => linkOf(schema, table, relationship)),
    }
    this.known.set(table, rules)
    return rules
  }

  /**
   * Leaves out the rows that break a constraint. Unless it `dropsOrphans`, an orphan loses only its reference if it can.
   * If `asTrees`, a row can refer only to an earlier one of its own table: nobody expects to be their own manager.
   */
  kept(database: TinyDatabase, { asTrees = true, dropsOrphans = false } = {}): TinyDatabase {
    const kept = new Map(Array.from(database, ([table, rows]) => [table, this.soundRows(table, rows)]))
    for (let isSettled = false; !isSettled; ) {
      isSettled = true
      for (const [table, rows] of kept) {
        const linked = this.of(table).links.reduce(
          (left, link) =>
            withParents(
              left,
              dropsOrphans ? { ...link, isOptional: false } : link,
              asTrees && link.parent === table ? undefined : kept.get(link.parent),
            ),
          rows,
        )
        if (linked.length === rows.length && linked.every((row, at) => row === rows[at])) continue
        kept.set(table, this.soundRows(table, linked))
        isSettled = false
      }
    }
    return kept
  }

  private soundRows(table: Table, rows: readonly Cells[]): readonly Cells[] {
    if (rows.length === 0) return rows
    const { required, checks, keys } = this.of(table)
    const sound = rows.filter(
      (row) => required.every((at) => row[at] !== null) && checks.every(({ passes }) => passes(row)),
    )
    return keys.reduce((left, { keyOf }) => {
      const seen = new Set<string>()
      return left.filter((row) => {
        const identity = keyOf(row)?.identity
        return identity === undefined || (!seen.has(identity) && seen.add(identity))
      })
    }, sound)
  }
}

/** Without `parents`, they are the earlier rows. */
function withParents(rows: readonly Cells[], link: Link, parents: readonly Cells[] | undefined): readonly Cells[] {
  if (rows.length === 0) return rows
  const present = new Set(parents?.map((parent) => link.parentKeyOf(parent)?.identity))
  return rows.flatMap((row): Cells[] => {
    const wanted = link.keyOf(row)?.identity
    const own = parents ? undefined : link.parentKeyOf(row)?.identity
    const hasParent = wanted === undefined || present.has(wanted) || (!link.isOptional && wanted === own)
    present.add(own)
    if (hasParent) return [row]
    return link.isOptional ? [row.map((value, at) => (link.positions.includes(at) ? null : value))] : []
  })
}
