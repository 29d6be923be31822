import { strFromU8, unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { concatBytes } from '../../src/engine/files/project/bytes'
import { zipProject } from '../../src/engine/files/project/project-zip'

function zipOf(name: string, files: Record<string, string[]>) {
  const entries = Object.entries(files).map(([path, chunks]) => ({ path, revision: 1, chunks: () => chunks }))
  return concatBytes(zipProject({ revision: 1, name, files: entries }))
}

test('a file of many chunks unpacks whole', () => {
  const chunks = Array.from({ length: 30 }, (_, chunk) =>
    Array.from({ length: 5000 }, (_, row) => `${chunk * row},é😀\r\n`).join(''),
  )
  const files = unzipSync(zipOf('Shop', { 'data/日本.csv': chunks }))
  expect(Object.entries(files).map(([path, bytes]) => [path, strFromU8(bytes)])).toEqual([
    ['Shop/data/日本.csv', chunks.join('')],
  ])
})

test('the bytes depend on neither the order of the files nor the clock', () => {
  const zip = zipOf('Shop', { a: ['1'], b: ['2'] })
  expect(zipOf('Shop', { b: ['2'], a: ['1'] })).toEqual(zip)
  const yearInFirstHeader = 1980 + (new DataView(zip.buffer).getUint16(12, true) >> 9)
  expect(yearInFirstHeader).toBe(2000)
})

test.each([
  ['Week 3: joins', 'Week 3 joins'],
  ['../../etc', 'etc'],
  ['..', 'project'],
  ['aux', '%61ux'],
])('project %j unpacks into the folder %j', (name, folder) => {
  expect(Object.keys(unzipSync(zipOf(name, { 'project.yaml': [''] })))).toEqual([`${folder}/project.yaml`])
})
