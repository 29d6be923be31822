import { historyLogText } from '../../messages/history'
import type { Database } from '../../model/database'
import type { Mode } from '../../model/outcome'

const prefix = 'journal:'
const keptCharacters = 2_000_000
const entryCharacters = 200_000

/** An entry's key is the number of characters written before it, so the oldest can go without being read. */
const keyOf = (offset: number): string => prefix + String(offset).padStart(15, '0')
const offsetOf = (key: string): number => Number(key.slice(prefix.length))

const escapes = new Map([
  ['n', '\n'],
  ['r', '\r'],
  ['\\', '\\'],
])

/** Undefined when the text is no line of `history.log`. */
export function readJournalLine(line: string): { ok: boolean; mode: Mode; command: string } | undefined {
  const [, status, advanced, escaped] = /^[^|]*\|(ok|err)(:adv)?\|(.*)$/s.exec(line) ?? []
  if (escaped === undefined) return undefined
  const command = escaped.replace(/\\(.)/g, (whole, letter) => escapes.get(letter) ?? whole)
  return { ok: status === 'ok', mode: advanced ? 'advanced' : 'simple', command }
}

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

  /** Once the oldest lines have gone, a line that says so stands in their place. */
  read(): string {
    const entries = [...this.db.kv.list<string>({ prefix })]
    const text = entries.map(([, entry]) => entry).join('') + this.pending
    if (offsetOf(entries[0]?.[0] ?? keyOf(0)) === 0) return text
    const whole = text.slice(text.indexOf('\n') + 1)
    return `${whole.slice(0, whole.indexOf('|'))}|ok|${historyLogText.cutShort}\n${whole}`
  }

  private storedEnd(): number {
    const [newest] = [...this.db.kv.list<string>({ prefix, reverse: true, limit: 1 })]
    return newest ? offsetOf(newest[0]) + newest[1].length : 0
  }
}
