import type { KeyValueStore } from '../../engine/model/database'
import type { Reply } from '../common/reply'

const KEY = 'attempts'
const MOST_KEPT = 20

type Standing = 'suspect' | 'running'

/**
 * Keeps a request that takes the object down from running a third time. A reset loses whatever its turn wrote, so a
 * repeat is marked as running in a commit of its own. A first attempt pays for no such write.
 */
export class Attempts {
  #known: Map<string, Standing> | undefined

  constructor(
    private readonly kv: KeyValueStore,
    private readonly commit: () => Promise<void>,
  ) {}

  /** The call that carried this request failed. */
  suspect(id: string): void {
    if (!this.#standings.has(id)) this.#set(id, 'suspect')
  }

  async run<T>(id: string, isRepeat: boolean, work: () => Promise<Reply<T>>): Promise<Reply<T>> {
    const standing = this.#standings.get(id)
    if (standing === 'running') return { denied: 'took_too_long' }
    if (!standing && !isRepeat) return work()
    this.#set(id, 'running')
    await this.commit()
    try {
      return await work()
    } finally {
      this.#set(id, undefined)
    }
  }

  get #standings(): Map<string, Standing> {
    this.#known ??= new Map(this.kv.get<[string, Standing][]>(KEY))
    return this.#known
  }

  #set(id: string, standing: Standing | undefined): void {
    const others = [...this.#standings].filter(([known]) => known !== id)
    const kept = (standing ? [...others, [id, standing] as const] : others).slice(-MOST_KEPT)
    this.kv.put(KEY, kept)
    this.#known = new Map(kept)
  }
}
