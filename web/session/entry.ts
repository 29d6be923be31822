import type { Mode, Result } from '../../src/engine/model/outcome'

/** One input and its answer. Entries are kept in the browser, so their shape is a stored format. */
export interface Entry {
  /** Also the request's Idempotency-Key, so that sending it again, even after a reload, applies it once. */
  readonly id: string
  readonly at: number
  /** An `action`, such as an import, has a description in place of a command. */
  readonly kind: 'command' | 'action'
  readonly input: string
  readonly mode: Mode
  /** Absent until the answer comes. */
  readonly results?: readonly Result[]
}

export function failedWith(entry: Entry, code: string, message: string): Entry {
  return { ...entry, results: [{ ok: false, text: message, error: { code, message } }] }
}
