import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate'
import type { KeyValueStore } from '../engine/database'
import { concatBytes } from '../engine/files/bytes'
import { limits } from '../engine/limits'

interface Receipt {
  readonly version: 1
  readonly revision: number
  readonly size: number
  /** A short answer itself, or how many compressed parts hold a long one. */
  readonly answer: string | number
}

const PREFIX = 'receipt:'
const INLINE_LENGTH = 8_000
const PART_BYTES = 1_000_000
const PRUNE_EVERY_REVISIONS = 50
const REMEMBERED_LENGTH = 500_000

const partKey = (id: string, index: number): string => `receipt-part:${index}:${id}`

/** The answers to requests that carried an Idempotency-Key. */
export class Receipts {
  readonly #remembered = new Map<string, string>()
  #rememberedLength = 0

  constructor(private readonly kv: KeyValueStore) {}

  find(id: string): string | undefined {
    const answer = this.#remembered.get(id) ?? this.kv.get<Receipt>(PREFIX + id)?.answer
    if (typeof answer !== 'number') return answer
    const parts = Array.from({ length: answer }, (_, index) => this.kv.get<Uint8Array>(partKey(id, index)))
    return strFromU8(inflateSync(concatBytes(parts.filter((part) => part !== undefined))))
  }

  /** For a request that changed nothing: running it again is harmless, so memory is enough. */
  remember(id: string, answer: string): void {
    if (answer.length > REMEMBERED_LENGTH) return
    this.#remembered.set(id, answer)
    this.#rememberedLength += answer.length
    for (const [oldest, { length }] of this.#remembered) {
      if (this.#rememberedLength <= REMEMBERED_LENGTH && this.#remembered.size <= limits.receipts) break
      this.#remembered.delete(oldest)
      this.#rememberedLength -= length
    }
  }

  /** Call it in the same turn as the change, so that the two are committed together. It replaces an earlier one. */
  store(id: string, answer: string, revisions: { before: number; after: number }): void {
    const isLong = answer.length > INLINE_LENGTH
    const period = (revision: number): number => Math.floor(revision / PRUNE_EVERY_REVISIONS)
    if (isLong || period(revisions.before) !== period(revisions.after)) this.#prune()
    this.#deleteParts(id, this.kv.get<Receipt>(PREFIX + id)?.answer)
    const body = isLong ? this.#storeParts(id, answer) : { size: answer.length, answer }
    this.kv.put(PREFIX + id, { version: 1, revision: revisions.after, ...body } satisfies Receipt)
  }

  #storeParts(id: string, answer: string): Pick<Receipt, 'size' | 'answer'> {
    const bytes = deflateSync(strToU8(answer), { level: 1 })
    const count = Math.ceil(bytes.length / PART_BYTES)
    for (let index = 0; index < count; index++) {
      // A subarray would be stored with the whole of its buffer.
      this.kv.put(partKey(id, index), bytes.slice(index * PART_BYTES, (index + 1) * PART_BYTES))
    }
    return { size: bytes.length, answer: count }
  }

  #prune(): void {
    const newestFirst = [...this.kv.list<Receipt>({ prefix: PREFIX })].sort(([, a], [, b]) => b.revision - a.revision)
    let bytes = 0
    for (const [position, [key, { size, answer }]] of newestFirst.entries()) {
      bytes += size
      if (position < limits.receipts && bytes <= limits.receiptBytes) continue
      this.kv.delete(key)
      this.#deleteParts(key.slice(PREFIX.length), answer)
    }
  }

  #deleteParts(id: string, answer: Receipt['answer'] | undefined): void {
    const parts = typeof answer === 'number' ? answer : 0
    for (let index = 0; index < parts; index++) this.kv.delete(partKey(id, index))
  }
}
