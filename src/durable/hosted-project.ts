import type { KeyValueStore } from '../engine/database'
import type { ProjectFiles } from '../engine/files/load-project'
import type { ImportedFile, ImportOptions } from '../engine/import/import-types'
import type { Answer, Mode } from '../engine/outcome'
import type { Project } from '../engine/project'
import { type Access, type AccessRecord, type Caller, saveAccess, type Terms } from './access'
import { ActivityReporter } from './course/activity-reporter'
import { type Env, setting } from './env'
import { Mirror } from './mirror/mirror'
import { MirrorStore } from './mirror/mirror-store'
import { Receipts } from './receipts'
import type { Reply } from './reply'

export interface CommandRequest {
  readonly input: string
  readonly mode?: Mode
  readonly maxRows?: number
}

/** The engine's project, with what the platform keeps beside it: its terms, mirror, receipts and reports. */
export class HostedProject {
  readonly mirror: Mirror
  readonly #receipts: Receipts
  readonly #reporter: ActivityReporter | undefined
  /** Of the latest answer. */
  #revision: number | undefined

  constructor(
    readonly project: Project,
    public record: AccessRecord,
    private readonly kv: KeyValueStore,
    env: Env,
  ) {
    const source = { project, kv, terms: () => this.record }
    this.mirror = new Mirror(source, new MirrorStore(env.MIRROR, record.id), setting(env, 'MIRROR_WRITE_GAP_MS'))
    this.#receipts = new Receipts(kv)
    const { course, id } = record
    if (course?.role === 'student') {
      this.#reporter = new ActivityReporter((report) => env.COURSES.getByName(course.id).report(id, report))
    }
  }

  execute(caller: Caller, access: Access, { input, mode, maxRows }: CommandRequest): Promise<Reply<string>> {
    return this.#answerOnce(caller, access, input, (keepReceipt) => {
      const readMirror = (ifCutShort: Answer): Promise<ProjectFiles> => {
        keepReceipt(ifCutShort)
        return this.#readMirror()
      }
      return this.project.execute(input, { mode, maxRows, readOnly: access !== 'edit', readMirror })
    })
  }

  importFile(caller: Caller, file: ImportedFile, options: ImportOptions): Promise<Reply<string>> {
    return this.#answerOnce(caller, 'edit', '', () => this.project.importFile(file, options))
  }

  resetTo(caller: Caller, files: ProjectFiles): Promise<Reply<string>> {
    return this.#answerOnce(caller, 'edit', '', () => this.project.resetTo(files))
  }

  amend(changes: Partial<Terms>): void {
    this.record = saveAccess(this.kv, this.record.id, { ...this.record, ...changes }, this.record.salt)
  }

  /**
   * The answer goes out as JSON text, which crosses RPC far faster than its objects would.
   * Before `run` awaits I/O, it passes `keepReceipt` the answer that a retry gets should the object die meanwhile.
   */
  async #answerOnce(
    caller: Caller,
    access: Access,
    input: string,
    run: (keepReceipt: (interim: Answer) => void) => Answer | Promise<Answer>,
  ): Promise<Reply<string>> {
    const receiptId = caller.requestId && `${access}:${caller.requestId}`
    const earlier = receiptId && this.#receipts.find(receiptId)
    if (earlier) return { value: earlier }

    const committed = this.project.committedRevision()
    const before = Math.max(this.#revision ?? committed, committed)
    const changed = ({ revision }: Answer): boolean =>
      revision !== before || this.project.committedRevision() !== committed
    const answer = await run((interim) => {
      if (!receiptId || !changed(interim)) return
      this.#receipts.store(receiptId, JSON.stringify(interim), { before, after: interim.revision })
    })
    this.#revision = answer.revision
    if (answer.results.some((result) => result.error?.code === 'read_only')) return { denied: 'read_only' }
    if (access === 'edit' && this.record.course) this.#reporter?.note(input, answer.results)

    const value = JSON.stringify(answer)
    if (!receiptId) return { value }
    // No I/O has been awaited since the change, so the receipt is part of the same commit.
    if (changed(answer)) this.#receipts.store(receiptId, value, { before, after: answer.revision })
    else this.#receipts.remember(receiptId, value)
    return { value }
  }

  async #readMirror(): Promise<ProjectFiles> {
    try {
      return await this.mirror.read()
    } catch (error) {
      console.warn(`The mirror could not be read: ${error}`)
      throw error
    }
  }
}
