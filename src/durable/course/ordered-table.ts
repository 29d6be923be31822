/** How a field is kept. SQLite has neither lists nor booleans. */
type Storage = 'plain' | 'list' | 'flag'

const readers: Record<Storage, (cell: SqlStorageValue | undefined) => unknown> = {
  plain: (cell) => cell,
  list: (cell) => JSON.parse(String(cell)),
  flag: (cell) => cell === 1,
}

function cellOf(value: unknown): unknown {
  if (typeof value === 'boolean') return Number(value)
  return Array.isArray(value) ? JSON.stringify(value) : value
}

/** A table of records that have an id and a position, with a column named after each field. */
export class OrderedTable<Fields extends object> {
  readonly #fields: readonly (keyof Fields & string)[]

  constructor(
    private readonly sql: SqlStorage,
    private readonly table: string,
    private readonly storage: Readonly<Record<keyof Fields, Storage>>,
  ) {
    this.#fields = Object.keys(storage) as (keyof Fields & string)[]
  }

  size(): number {
    return this.sql.exec<{ size: number }>(`SELECT count(*) AS size FROM ${this.table}`).one().size
  }

  all(): (Fields & { readonly id: string })[] {
    return this.#read('ORDER BY position')
  }

  get(id: string | null): (Fields & { readonly id: string }) | undefined {
    return this.#read('WHERE id = ?', id)[0]
  }

  /** A field that is left out gets its column's default. */
  add(id: string, record: Partial<Fields>): void {
    const { names, cells } = this.#given(record)
    const insert = `INSERT INTO ${this.table} (id, ${names.join()}) VALUES (?${', ?'.repeat(names.length)})`
    this.sql.exec(insert, id, ...cells)
  }

  change(id: string, changes: Partial<Fields>): void {
    const { names, cells } = this.#given(changes)
    if (names.length === 0) return
    this.sql.exec(`UPDATE ${this.table} SET ${names.map((name) => `${name} = ?`).join()} WHERE id = ?`, ...cells, id)
  }

  remove(id: string): void {
    this.sql.exec(`DELETE FROM ${this.table} WHERE id = ?`, id)
  }

  /** These records, which must exist, take one another's places in this order. The others stay where they are. */
  reorder(ids: readonly string[]): void {
    const held = `SELECT position FROM ${this.table} WHERE id IN (SELECT value FROM json_each(?)) ORDER BY position`
    const places = this.sql.exec<{ position: number }>(held, JSON.stringify(ids)).toArray()
    // Positions are unique at every moment, so they pass through the negative numbers.
    for (const [index, { position }] of places.entries())
      this.sql.exec(`UPDATE ${this.table} SET position = ? WHERE id = ?`, -position, ids[index])
    this.sql.exec(`UPDATE ${this.table} SET position = -position WHERE position < 0`)
  }

  #given(record: Partial<Fields>): { names: string[]; cells: unknown[] } {
    const names = this.#fields.filter((field) => record[field] !== undefined)
    return { names, cells: names.map((field) => cellOf(record[field])) }
  }

  #read(clause: string, ...parameters: SqlStorageValue[]): (Fields & { readonly id: string })[] {
    const rows = this.sql.exec(`SELECT id, ${this.#fields.join()} FROM ${this.table} ${clause}`, ...parameters)
    return Array.from(rows, (row) => {
      const fields = this.#fields.map((field) => [field, readers[this.storage[field]](row[field])])
      return { id: row.id, ...Object.fromEntries(fields) }
    })
  }
}
