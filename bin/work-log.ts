/** The worker is told to print these, each before the name of a piece of work. */
export const marks = { begins: 'work begins: ', ends: 'work ends: ' }

/** Follows the worker's marks, since a runtime that is stuck can't be asked what it is doing. */
export class WorkLog {
  entries = 0
  readonly #open = new Set<string>()

  /** False for a line that is no mark. */
  read(line: string): boolean {
    if (line.startsWith(marks.begins)) this.#open.add(line.slice(marks.begins.length))
    else if (line.startsWith(marks.ends)) this.#open.delete(line.slice(marks.ends.length))
    else return false
    this.entries++
    return true
  }

  /** There is one thread, so earlier work that is still open is only waiting. */
  current(): string | undefined {
    return [...this.#open].at(-1)
  }
}
