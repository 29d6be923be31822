import type { KeyValueStore } from '../../model/database'
import type { Problem } from '../../model/outcome'

const key = 'last-error'
const longest = 10_000

/** What `hint` explains. It is stored along with the journal, since an idle object leaves memory within seconds. */
export class LastError {
  private problem: Problem | undefined
  private stored: Problem | undefined

  /** Without a store, as for read-only links, it lives in memory alone. */
  constructor(private readonly kv?: KeyValueStore) {
    this.problem = this.stored = kv?.get(key)
  }

  get(): Problem | undefined {
    return this.problem
  }

  set(problem: Problem | undefined): void {
    this.problem = problem && {
      code: problem.code,
      message: problem.message.slice(0, longest),
      hint: problem.hint?.slice(0, longest),
      usage: problem.usage,
      suggestions: problem.suggestions?.filter(({ length }) => length < longest),
    }
  }

  flush(): void {
    if (this.problem === this.stored) return
    if (this.problem) this.kv?.put(key, this.problem)
    else this.kv?.delete(key)
    this.stored = this.problem
  }
}
