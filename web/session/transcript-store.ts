import { del, get, update } from 'idb-keyval'
import type { Link } from '../client/link'
import type { Entry } from './entry'

// Without IndexedDB the transcript lasts until the page is closed, and nothing else is lost.

const keptEntries = 200
const keptCells = 60_000

const keyOf = ({ id }: Link): string => `rdbms-playground:transcript:1:${id}`

/** A browser may refuse its database, or run out of room in it. The transcript then lasts as long as the page. */
async function unlessRefused<T>(work: () => Promise<T>): Promise<T | undefined> {
  try {
    return await work()
  } catch (error) {
    // An aborted transaction has no error.
    if (error === null || error instanceof DOMException) return undefined
    throw error
  }
}

export async function loadTranscript(link: Link): Promise<Entry[]> {
  return (await unlessRefused(() => get<Entry[]>(keyOf(link)))) ?? []
}

/** Merges rather than overwrites, since other tabs write here too. */
export async function saveEntry(link: Link, entry: Entry): Promise<void> {
  const results = entry.results?.map((result) => ({ ...result, text: '' }))
  await unlessRefused(() =>
    update<Entry[]>(keyOf(link), (stored = []) => newest(merged(stored, [{ ...entry, results }]))),
  )
}

export async function clearTranscript(link: Link): Promise<void> {
  await unlessRefused(() => del(keyOf(link)))
}

/** In order of time. Of two versions of an entry, one with an answer wins, and then the first. */
export function merged(first: readonly Entry[], second: readonly Entry[]): Entry[] {
  const entries = new Map(first.map((entry) => [entry.id, entry]))
  for (const entry of second) if (!entries.get(entry.id)?.results) entries.set(entry.id, entry)
  return [...entries.values()].sort((a, b) => a.at - b.at)
}

function newest(entries: readonly Entry[]): Entry[] {
  let cells = 0
  const tooOld = entries.slice(0, -1).findLastIndex(({ results = [] }) => {
    for (const { rows } of results) cells += 10 + (rows ? rows.values.length * rows.columns.length : 0)
    return cells > keptCells
  })
  return entries.slice(tooOld + 1).slice(-keptEntries)
}
