import { runInDurableObject } from 'cloudflare:test'
import { expect, test } from 'vitest'
import { parseQuery } from '../../src/engine/language/parse'
import { emptySchema, type Table } from '../../src/engine/model/schema'
import { compileQuery } from '../../src/engine/sql/compile-query'
import { newProject } from '../support/project'

const sale: Table = {
  name: 'sale',
  columns: [
    { name: 'price', type: 'decimal', notNull: false, unique: false },
    { name: 'at', type: 'datetime', notNull: false, unique: false },
  ],
  primaryKey: [],
  uniqueConstraints: [],
  checkConstraints: [],
}

test('an index on a decimal or datetime serves equality, ranges and joins', async () => {
  const project = await newProject()
  await project.ok('create table sale (price decimal, at datetime); add index on sale (price); add index on sale (at)')
  for (const ending of [
    'where price = 1.5',
    'where price > 1.5',
    'where price between 1 and 2',
    "where at = '2024-01-01'",
    "where at < '2024-01-01'",
    'a join sale b using (price)',
  ]) {
    const { sql } = compileQuery(parseQuery(`select * from sale ${ending}`), { ...emptySchema, tables: [sale] })
    const plan = await runInDurableObject(project.stub(), (_, { storage }) =>
      [...storage.sql.exec(`EXPLAIN QUERY PLAN ${sql}`).raw()].join(),
    )
    expect.soft(plan, ending).toMatch(/SEARCH s\d USING INDEX/)
  }
})
