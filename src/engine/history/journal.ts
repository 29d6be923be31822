import type { Database } from '../database'
import type { Mode } from '../outcome'

const prefix = 'journal:'
const keptCharacters = 2_000_000
const entryCharacters = 200_000

/** An entry's key is the number of characters written before it, so the oldest can go without being read. */
const keyOf = (offset: number): string => prefix + String(offset).padStart(15, '0')
const offsetOf = (key: string): number => Number(key.slice(prefix.length))

/** The text of `history.log`: every command that was tried. Lines wait in memory until `flush`. */
export class Journal {
  private pending = ''
  private end: number | undefined

  constructor(private readonly db: Database) {}

  record(command: string, ok: boolean, mode: Mode): void {
    const escaped = command.replaceAll('\\', '\\\\').replaceAll('\n', '\\n').replaceAll('\r', '\\r')
    const status = `${ok ? 'ok' : 'err'}${mode === 'advanced' ? ':adv' : ''}`
    this.pending += `${new Date().toISOString().slice(0, 19)}Z|${status}|${escaped}\n`
  }

  flush(): void {
    if (this.pending === '') return
    const { kv } = this.db
    let end = this.end ?? this.storedEnd()
    for (let at = 0; at < this.pending.length; at += entryCharacters) {
      const text = this.pending.slice(at, at + entryCharacters)
      kv.put(keyOf(end), text)
      end += text.length
    }
    this.end = end
    this.pending = ''
    while (end > keptCharacters) {
      const [oldest] = [...kv.list({ prefix, limit: 1 })]
      if (!oldest || offsetOf(oldest[0]) >= end - keptCharacters) break
      kv.delete(oldest[0])
    }
  }

  /** `complete` is false once the oldest lines have gone. */
  read(): { text: string; complete: boolean } {
    const entries = [...this.db.kv.list<string>({ prefix })]
    const complete = offsetOf(entries[0]?.[0] ?? keyOf(0)) === 0
    const text = entries.map(([, entry]) => entry).join('') + this.pending
    return { text: complete ? text : text.slice(text.indexOf('\n') + 1), complete }
  }

  private storedEnd(): number {
    const [newest] = [...this.db.kv.list<string>({ prefix, reverse: true, limit: 1 })]
    return newest ? offsetOf(newest[0]) + newest[1].length : 0
  }
}
