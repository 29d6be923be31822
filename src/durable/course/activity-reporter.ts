import { limits } from '../../engine/model/limits'
import type { Result } from '../../engine/model/outcome'
import { newSecret } from '../common/keys'
import { log } from '../common/log'

export interface ReportedError {
  readonly at: number
  readonly code: string
  readonly message: string
  /** The command that failed. */
  readonly example: string
}

/** What a student did since the last report. */
export interface ActivityReport {
  /** The same when a report is sent again, so that it counts once. */
  readonly id: string
  lastActive: number
  commands: number
  errors: number
  readonly latestErrors: ReportedError[]
}

const BATCH_MS = 200
const RETRIES = 8

/** Tells a course what one student does. It works from memory and on a timer, so no command waits for it. */
export class ActivityReporter {
  #gathering: ActivityReport | undefined
  #unconfirmed: ActivityReport | undefined
  #isDue = false

  constructor(
    private readonly projectId: string,
    private readonly send: (report: ActivityReport) => Promise<void>,
  ) {}

  note(input: string, results: readonly Result[]): void {
    const at = Date.now()
    this.#gathering ??= { id: newSecret(), lastActive: at, commands: 0, errors: 0, latestErrors: [] }
    const report = this.#gathering
    report.lastActive = at
    report.commands += results.length
    for (const { error, span } of results) {
      if (!error) continue
      const example = shortened(input.slice(span?.start, span?.end))
      report.errors++
      report.latestErrors.push({ at, code: error.code, message: shortened(error.message), example })
      if (report.latestErrors.length > limits.recentErrors) report.latestErrors.shift()
    }
    if (!this.#isDue) this.#schedule(0)
  }

  #schedule(failures: number): void {
    this.#isDue = true
    setTimeout(() => this.#deliver(failures), BATCH_MS * 2 ** failures)
  }

  /** After the last retry, the student's next command starts it again. */
  async #deliver(failures: number): Promise<void> {
    if (!this.#unconfirmed) [this.#unconfirmed, this.#gathering] = [this.#gathering, undefined]
    try {
      if (this.#unconfirmed) await this.send(this.#unconfirmed)
      this.#unconfirmed = undefined
      this.#isDue = false
      if (this.#gathering) this.#schedule(0)
    } catch (error) {
      log('report_delayed', { project: this.projectId, attempt: failures + 1, error: String(error) })
      this.#isDue = false
      if (failures < RETRIES) this.#schedule(failures + 1)
    }
  }
}

export function shortened(text: string, length: number = limits.recentErrorLength): string {
  if (text.length <= length) return text
  return `${text.slice(0, length - 1).replace(/\p{Cs}$/u, '')}…`
}
