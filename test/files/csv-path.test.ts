import fc from 'fast-check'
import { expect, test } from 'vitest'
import { csvPath, tableOfCsvPath } from '../../src/engine/files/project/csv-path'
import { awkwardName } from './fixtures'

test.each([
  ['Order Details', 'Order Details'],
  ['Bücher.日本', 'Bücher.日本'],
  ['../a\\b', '%2E.%2Fa%5Cb'],
  ['100%?', '100%25%3F'],
  [' a.', '%20a%2E'],
  ['a\nb', 'a%0Ab'],
  ['NUL', '%4EUL'],
  ['com1.old', '%63om1.old'],
  ['console', 'console'],
])('table %j is kept in data/%s.csv', (table, file) => {
  expect(csvPath(table)).toBe(`data/${file}.csv`)
})

test('any name, however long, gives safe file names and comes back from them', () => {
  const names = fc
    .tuple(awkwardName, fc.constantFrom(1, 1, 128))
    .map(([name, times]) => [...name.repeat(times)].slice(0, 128).join(''))
  fc.assert(
    fc.property(names, (name) => {
      expect(tableOfCsvPath(csvPath(name))).toBe(name)
      for (const part of csvPath(name).split('/')) {
        expect(part).not.toMatch(/[\p{Cc}<>:"\\|?*]|^[. ]|[. ]$/u)
        expect(new TextEncoder().encode(part).length).toBeLessThanOrEqual(255)
      }
    }),
    { seed: 1, numRuns: 300 },
  )
})

test('other paths name no table, and a stray percent sign is a character', () => {
  for (const path of ['project.yaml', 'data/.csv', 'data/a/b.csv', 'data/a.txt'])
    expect(tableOfCsvPath(path)).toBeUndefined()
  expect(tableOfCsvPath('data/5%ff 10%.csv')).toBe('5%ff 10%')
})
