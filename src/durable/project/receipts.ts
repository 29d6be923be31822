import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate'
import { concatBytes } from '../../engine/files/project/bytes'
import type { KeyValueStore } from '../../engine/model/database'
import { limits } from '../../engine/model/limits'
import type { Answer } from '../../engine/model/outcome'
import type { Project } from '../../engine/project'
import type { Reply } from '../common/reply'
import type { Attempts } from './attempts'

interface Receipt {
  readonly version: 1
  readonly revision: number
  readonly size: number
  /** A short answer itself, or how many compressed parts hold a long one. */
  readonly answer: string | number
}

export type Run = (keep: (interim: Answer) => void) => Answer | Promise<Answer>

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

  /** Of the latest answer. */
  #revision: number | undefined

  constructor(
    private readonly kv: KeyValueStore,
    private readonly project: Project,
    readonly attempts: Attempts,
  ) {}

  /**
   * Runs a request unless it was answered before. The answer is JSON text, which crosses RPC far faster than its
   * objects would. Before `run` awaits I/O, it passes `keep` the answer that a retry gets should the object die meanwhile.
   */
  async answerOnce(id: string | undefined, isRepeat: boolean, run: Run): Promise<Reply<string>> {
    if (!id) return this.#answer(id, run)
    const earlier = this.#find(id)
    return earlier ? { value: earlier } : this.attempts.run(id, isRepeat, () => this.#answer(id, run))
  }

  async #answer(id: string | undefined, run: Run): Promise<Reply<string>> {
    const committed = this.project.committedRevision()
    const before = Math.max(this.#revision ?? committed, committed)
    const changed = ({ revision }: Answer): boolean =>
      revision !== before || this.project.committedRevision() !== committed
    const answer = await run((interim) => {
      if (id && changed(interim)) this.#store(id, JSON.stringify(interim), { before, after: interim.revision })
    })
    this.#revision = answer.revision
    if (answer.results.some((result) => result.error?.code === 'read_only')) return { denied: 'read_only' }

    const value = JSON.stringify(answer)
    // No I/O has been awaited since the change, so the receipt is part of the same commit.
    if (id && changed(answer)) this.#store(id, value, { before, after: answer.revision })
    else if (id) this.#remember(id, value)
    return { value }
  }

  #find(id: string): string | undefined {
    const answer = this.#remembered.get(id) ?? this.kv.get<Receipt>(PREFIX + id)?.answer
    if (typeof answer !== 'number') return answer
    const parts = Array.from({ length: answer }, (_, index) => this.kv.get<Uint8Array>(partKey(id, index)))
    return strFromU8(inflateSync(concatBytes(parts.filter((part) => part !== undefined))))
  }

  /** For a request that changed nothing: running it again is harmless, so memory is enough. */
  #remember(id: string, answer: string): void {
    if (answer.length > REMEMBERED_LENGTH) return
    this.#remembered.set(id, answer)
    this.#rememberedLength += answer.length
    for (const [oldest, { length }] of this.#remembered) {
      if (this.#rememberedLength <= REMEMBERED_LENGTH && this.#remembered.size <= limits.receipts) break
      this.#remembered.delete(oldest)
      this.#rememberedLength -= length
    }
  }

  /** It replaces an earlier one. */
  #store(id: string, answer: string, revisions: { before: number; after: number }): void {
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
