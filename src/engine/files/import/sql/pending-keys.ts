import { carryOut } from '../../../commands/schema/carry-out'
import { givenNames, requireColumnNames } from '../../../language/schema/create-table'
import { addForeignKey, parentEndOf } from '../../../language/schema/relationships'
import type { ForeignKey } from '../../../language/syntax/command'
import type { Name } from '../../../language/syntax/tree'
import { findNamed, freeName, sameName } from '../../../model/names'
import { columnNamed, type Relationship, type Table, tableNamed } from '../../../model/schema'
import { valueTypeOf } from '../../../model/values/types'
import { allRows } from '../../../store/tables/read-rows'
import { batchesOf } from '../../../store/tables/row'
import { absentKeys, keyReader, keysOf } from '../../../store/writes/keys'
import { batchSize } from '../../../store/writes/row-writer'
import { foreignKeyOf } from '../../project/load-schema'
import { retype } from './retype'
import type { Script } from './script'
import { refusalOf } from './script-report'

interface PendingKey {
  readonly child: string
  readonly key: ForeignKey
}

/**
 * Foreign keys are out of the schema while a script runs, and are checked as they go in at its end. Those that the
 * project had are lifted out when the script first touches their tables.
 */
export class PendingKeys {
  private keys: PendingKey[] = []
  /** The project's own relationships keep their order. */
  private order: readonly string[] | undefined

  constructor(private readonly script: Script) {}

  add(child: string, key: ForeignKey): void {
    this.keys.push({ child, key })
  }

  /** Returns whether any were waiting. */
  remove(goes: (child: string, key: ForeignKey) => boolean): boolean {
    const count = this.keys.length
    this.keys = this.keys.filter(({ child, key }) => !goes(child, key))
    return this.keys.length < count
  }

  lift(isAffected: (relationship: Relationship) => boolean): void {
    const { draft, cursor } = this.script
    const { relationships } = draft.schema
    this.order ??= relationships.map(({ name }) => name)
    const lifted = relationships.filter(isAffected)
    if (lifted.length === 0) return
    draft.changeSchema({ ...draft.schema, relationships: relationships.filter((other) => !lifted.includes(other)) })
    for (const each of lifted) this.add(each.child.table, { ...foreignKeyOf(each), start: cursor.end, end: cursor.end })
  }

  /** Follows the renaming of a table, or of one of its columns. */
  rename(table: string, column: string | undefined, to: string): void {
    const renamed = (owner: string, names: readonly Name[]): Name[] =>
      names.map((name) =>
        column && sameName(owner, table) && sameName(name.text, column) ? { ...name, text: to } : name,
      )
    const moved = (name: string): string => (!column && sameName(name, table) ? to : name)
    this.keys = this.keys.map(({ child, key }) => ({
      child: moved(child),
      key: {
        ...key,
        columns: renamed(child, key.columns),
        parent: { ...key.parent, text: moved(key.parent.text) },
        parentColumns: key.parentColumns && renamed(key.parent.text, key.parentColumns),
      },
    }))
  }

  /** Before a DELETE or an UPDATE, puts in the keys that act on children, and lifts those that would only refuse. */
  armCascades(event: 'onDelete' | 'onUpdate'): void {
    const acts = (key: Pick<ForeignKey, typeof event>): boolean =>
      key[event] !== 'no_action' && key[event] !== 'restrict'
    this.lift((relationship) => !acts(relationship))
    for (const pending of this.keys.filter(({ key }) => acts(key))) this.matchTypes(pending)
    this.keys = this.keys.filter((pending) => !acts(pending.key) || refusalOf(() => this.put(pending)))
  }

  finish(): void {
    const { draft, report } = this.script
    // A converted column may itself be a parent, so conversions take a few rounds to settle.
    for (let round = 0; round < 5; round++)
      if (!this.keys.map((pending) => this.matchTypes(pending)).includes(true)) break
    for (const pending of this.keys) {
      const { child, key } = pending
      const problem = refusalOf(() => this.put(pending))
      if (!problem) continue
      const columns = key.columns.map(({ text }) => text).join(', ')
      if (problem.code !== 'foreign_key_violation')
        report.skip(key, problem.message, `FOREIGN KEY ${child} (${columns}) REFERENCES ${key.parent.text}`)
      else report.fail(this.placeOfOrphan(tableNamed(draft.schema, child), key) ?? key.start, problem)
    }
    const order = this.order ?? []
    const rank = ({ name }: Relationship): number => (order.includes(name) ? order.indexOf(name) : order.length)
    const relationships = draft.schema.relationships.toSorted((a, b) => rank(a) - rank(b))
    if (relationships.some((relationship, at) => relationship !== draft.schema.relationships[at])) {
      draft.changeSchema({ ...draft.schema, relationships })
    }
  }

  private put({ child, key }: PendingKey): void {
    const { draft, report } = this.script
    const { schema } = draft
    const taken = [...schema.relationships.map(({ name }) => name), ...givenNames(schema, tableNamed(schema, child))]
    const name = key.name && { ...key.name, text: freeName(key.name.text, taken) }
    carryOut(draft, (plan) => addForeignKey(plan, child, { ...key, name }))
    if (name && name.text !== key.name?.text) report.mention('renamed', name.text)
  }

  /** Returns whether it converted a column. */
  private matchTypes({ child, key }: PendingKey): boolean {
    const { draft, report } = this.script
    let converted = false
    refusalOf(() => {
      const parent = parentEndOf(draft.schema, key)
      if (parent.columns.length !== key.columns.length) return
      for (const [at, name] of parent.columns.entries()) {
        const table = tableNamed(draft.schema, child)
        const column = findNamed(table.columns, key.columns[at]?.text ?? '')
        const type = valueTypeOf(columnNamed(tableNamed(draft.schema, parent.table), name).type)
        if (!column || valueTypeOf(column.type) === type || !retype(this.script, table, column, type)) continue
        report.mention('likeParent', `${child}.${column.name} (${type})`)
        converted = true
      }
    })
    return converted
  }

  private placeOfOrphan(table: Table, key: ForeignKey): number | undefined {
    const { draft, places } = this.script
    const parent = parentEndOf(draft.schema, key)
    const columns = requireColumnNames(table, key.columns)
    const read = keyReader(table, columns)
    for (const rows of batchesOf(allRows(draft.db, table), batchSize)) {
      const keys = keysOf(
        table,
        columns,
        rows.map(({ values }) => values),
      )
      const absent = absentKeys(draft, tableNamed(draft.schema, parent.table), parent.columns, keys)
      const orphan = rows.find(({ values }) => absent.has(read(values)?.identity ?? ''))
      if (orphan) return places.placeOf(table, orphan.id)
    }
    return undefined
  }
}
