interface TableSpec {
  readonly name: string
  readonly columns: string
  readonly rows: number
  readonly row: (n: number) => string
}

const words = 'night river golden broken summer electric quiet paper distant morning little stone wild last blue'.split(
  ' ',
)
const phrase = (n: number, length: number): string =>
  `'${Array.from({ length }, (_, at) => words[(n * (at + 3) + (n >> at)) % words.length]).join(' ')}'`
const among = (n: number, count: number): number => ((n * 7919) % count) + 1
const key = 'id INTEGER NOT NULL PRIMARY KEY'
const link = (table: string): string => `${table}_id INTEGER NOT NULL REFERENCES ${table} (id)`
const named = (name: string, rows: number): TableSpec => ({
  name,
  rows,
  columns: `${key}, name VARCHAR(120)`,
  row: (n) => `${n}, ${phrase(n, 2)}`,
})
const day = (n: number): string => `'${new Date(Date.UTC(2021, 0, n)).toISOString().slice(0, 10)} 00:00:00'`

/** A music shop with the table count, row counts, keys and indexes of the Chinook sample, and made-up values. */
const tables: readonly TableSpec[] = [
  named('genre', 25),
  named('medium', 5),
  named('artist', 275),
  named('playlist', 18),
  named('employee', 8),
  {
    name: 'album',
    rows: 347,
    columns: `${key}, title VARCHAR(160) NOT NULL, ${link('artist')}`,
    row: (n) => `${n}, ${phrase(n, 4)}, ${among(n, 275)}`,
  },
  {
    name: 'customer',
    rows: 59,
    columns: `${key}, name VARCHAR(60) NOT NULL, address VARCHAR(200), ${link('employee')}`,
    row: (n) => `${n}, ${phrase(n, 2)}, ${phrase(n, 16)}, ${among(n, 8)}`,
  },
  {
    name: 'track',
    rows: 3503,
    columns: `${key}, name VARCHAR(200) NOT NULL, ${link('album')}, ${link('medium')}, ${link('genre')}, composer VARCHAR(220), milliseconds INTEGER NOT NULL, bytes INTEGER, price NUMERIC(10,2) NOT NULL`,
    row: (n) =>
      `${n}, ${phrase(n, 4)}, ${among(n, 347)}, ${among(n, 5)}, ${among(n, 25)}, ${phrase(n + 1, 5)}, ${200_000 + n}, ${7_000_000 + n}, 0.99`,
  },
  {
    name: 'invoice',
    rows: 412,
    columns: `${key}, ${link('customer')}, issued DATETIME NOT NULL, address VARCHAR(200), total NUMERIC(10,2) NOT NULL`,
    row: (n) => `${n}, ${among(n, 59)}, ${day(n)}, ${phrase(n, 8)}, ${n % 25}.98`,
  },
  {
    name: 'sale',
    rows: 2240,
    columns: `${key}, ${link('invoice')}, ${link('track')}, price NUMERIC(10,2) NOT NULL, quantity INTEGER NOT NULL`,
    row: (n) => `${n}, ${among(n, 412)}, ${among(n, 3503)}, 0.99, 1`,
  },
  {
    name: 'listing',
    rows: 8715,
    columns: `${link('playlist')}, ${link('track')}, PRIMARY KEY (playlist_id, track_id)`,
    row: (n) => `${1 + Math.floor(n / 500)}, ${among(n, 3503)}`,
  },
]

/** The statements of a script that both the product and bare storage run as they are. */
export function shopScript(): string[] {
  return tables.flatMap(({ name, columns, rows, row }) => {
    const indexes = Array.from(
      columns.matchAll(/(\w+_id) INTEGER/g),
      ([, column]) => `CREATE INDEX ${name}_${column} ON ${name} (${column})`,
    )
    const inserts: string[] = []
    for (let first = 1; first <= rows; first += 500) {
      const values = Array.from({ length: Math.min(500, rows - first + 1) }, (_, at) => `    (${row(first + at)})`)
      inserts.push(`INSERT INTO ${name} VALUES\n${values.join(',\n')}`)
    }
    return [`CREATE TABLE ${name} (${columns})`, ...indexes, ...inserts]
  })
}

/** Fills `items (id, name, amount)`. */
export function fillItems(rows: number): string {
  return `INSERT INTO items WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < ${rows}) SELECT n, 'item ' || n, n * 3 FROM r`
}
