import { env } from 'cloudflare:workers'
import { expect, test } from 'vitest'
import { storageAdapter } from '../../src/durable/common/storage-adapter'
import { type Database, StorageError } from '../../src/engine/model/database'
import { withStorage } from '../support/objects'

function scratch() {
  const id = env.PROJECTS.newUniqueId()
  return <T>(use: (db: Database) => T) =>
    withStorage({ stub: () => env.PROJECTS.get(id) }, (storage) => {
      const db = storageAdapter(storage, 0)
      db.run('create table if not exists t as select 1 as n union select 2 union select 3 union select 4')
      return use(db)
    })
}

test('a half-read query does not lock its table', () =>
  scratch()((db) => {
    const [first] = db.rows('select n from t')
    expect(first).toEqual([1])
    expect(() => db.run('drop table t')).not.toThrow()
  }))

test('a half-read key listing does not lock the tables', () =>
  scratch()((db) => {
    for (const key of ['k1', 'k2', 'k3']) db.kv.put(key, key)
    const [last] = db.kv.list({ prefix: 'k', reverse: true })
    expect(last).toEqual(['k3', 'k3'])
    expect(() => db.run('drop table t')).not.toThrow()
  }))

test('RETURNING rows that nobody reads do not cost the turn its writes', async () => {
  const inTurn = scratch()
  await inTurn((db) => {
    db.run('update t set n = n + 10 returning n')
    const [_first] = db.rows('update t set n = n + 10 returning n')
  })
  expect(await inTurn((db) => [...db.rows('select sum(n) from t')])).toEqual([[90]])
})

test('columns of the same name stay apart, and blobs come back as they went in', () =>
  scratch()((db) => {
    const [[first, second, blob]] = db.rows('select 1 as a, 2 as a, ?', [new Uint8Array([9, 0, 255]).subarray(1)])
    expect([first, second, ...new Uint8Array(blob)]).toEqual([1, 2, 0, 255])
  }))

test('a refusal is a StorageError, also when it comes between rows', () =>
  scratch()((db) => {
    expect(() => db.run('select * from nowhere')).toThrow(StorageError)
    expect(() => [...db.rows("select json(iif(n < 4, '1', '{')) from t")]).toThrow(StorageError)
    expect(() => db.kv.put('large', new Uint8Array(5_000_000))).toThrow(StorageError)
  }))

test('an inner transaction rolls back its rows and its keys, and passes its own error on', () =>
  scratch()((db) => {
    db.transaction(() => {
      db.kv.put('kept', 1)
      const inner = () => {
        db.run('delete from t')
        db.kv.put('kept', 2)
        throw new RangeError('mine')
      }
      expect(() => db.transaction(inner)).toThrow(RangeError)
    })
    expect([db.kv.get('kept'), ...db.rows('select count(*) from t')]).toEqual([1, [4]])
  }))
