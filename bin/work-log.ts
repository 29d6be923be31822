import { WORK_BEGINS, WORK_ENDS } from '../src/durable/work-marks'

/** Follows the marks that the worker prints, since a runtime that is stuck can't be asked what it is doing. */
export class WorkLog {
  entries = 0
  readonly #open = new Set<string>()

  /** False for a line that is no mark. */
  read(line: string): boolean {
    if (line.startsWith(WORK_BEGINS)) this.#open.add(line.slice(WORK_BEGINS.length))
    else if (line.startsWith(WORK_ENDS)) this.#open.delete(line.slice(WORK_ENDS.length))
    else return false
    this.entries++
    return true
  }

  /** There is one thread, so earlier work that is still open is only waiting. */
  current(): string | undefined {
    return [...this.#open].at(-1)
  }
}
