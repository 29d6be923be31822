import { type Access, accessOf, type Caller, type Terms } from './access'
import { Alarm } from './alarm'
import type { Env } from './env'
import { deletionTime, expiryFromNow, isDueForRenewal } from './expiry'
import type { HostedProject } from './hosted-project'
import { hashOf } from './keys'
import { ProjectSlot } from './project-slot'
import { Queue } from './queue'
import type { Reply } from './reply'

/** A course that calls on one of its projects. It needs no key, as no request can pose as one. */
export interface CourseCaller {
  readonly id: string
  readonly courseId: string
}

type Work<T> = (hosted: HostedProject, access: Access) => Reply<T> | Promise<Reply<T>>

const JOURNAL_DELAY_MS = 2_000

/** Gives each permitted caller a turn at the project, and schedules what follows: mirror, journal and expiry. */
export class ProjectKeeper {
  readonly #slot: ProjectSlot
  readonly #alarm: Alarm
  readonly #queue = new Queue()
  #journalIsDue = false

  constructor(storage: DurableObjectStorage, env: Env) {
    this.#slot = new ProjectSlot(storage, env)
    this.#alarm = new Alarm(storage)
  }

  fill(...parameters: Parameters<ProjectSlot['fill']>): Promise<Reply<null>> {
    return this.#queue.run(() => {
      const filled = this.#slot.fill(...parameters)
      this.scheduleMirror()
      return 'denied' in filled ? filled : { value: null }
    })
  }

  /** Runs `work` in its turn, if the caller's key allows what it `needs`. */
  as<T>(caller: Caller, needs: Access, work: Work<T>): Promise<Reply<T>> {
    return this.#queue.run(async () => {
      const keyHash = await hashOf(caller.key)
      return this.#admit(caller.id, (terms) => accessOf(terms, keyHash), needs, work)
    })
  }

  asCourse<T>({ id, courseId }: CourseCaller, work: Work<T>): Promise<Reply<T>> {
    const accessIn = ({ course }: Terms): Access | undefined => (course?.id === courseId ? 'edit' : undefined)
    return this.#queue.run(() => this.#admit(id, accessIn, 'edit', work))
  }

  /** Without a turn, and without a key. */
  peek(): HostedProject | undefined {
    return this.#slot.open()
  }

  /** Only within a turn. */
  async remove(hosted: HostedProject): Promise<Reply<null>> {
    // Should the object die before the purge ends, the alarm finishes it.
    this.#alarm.arm()
    await this.#slot.markDeleted(hosted)
    await this.#alarm.ring(() => this.#slot.purge())
    return { value: null }
  }

  ring(info?: AlarmInvocationInfo): Promise<void> {
    return this.#alarm.ring(async () => {
      if (this.#expired()) await this.#queue.run(() => this.#expire())
      if (this.#slot.isDeleted()) return this.#queue.run(() => this.#slot.purge())
      await this.#slot.open()?.mirror.catchUp()
      this.scheduleMirror()
      const expiresAt = this.#slot.open()?.record.expiresAt
      if (expiresAt) this.#alarm.wakeAt(deletionTime(expiresAt))
    }, info)
  }

  scheduleMirror(): void {
    if (this.#slot.open()?.mirror.isBehind()) this.#alarm.arm()
  }

  /** An answer waits for its turn's writes, so commands that changed nothing are logged in a later turn. */
  scheduleJournal(): void {
    if (this.#journalIsDue) return
    this.#journalIsDue = true
    setTimeout(() => {
      this.#journalIsDue = false
      this.#queue.run(() => this.#slot.open()?.project.flushJournal()).catch(console.error)
    }, JOURNAL_DELAY_MS)
  }

  async #admit<T>(
    id: string,
    accessIn: (terms: Terms) => Access | undefined,
    needs: Access,
    work: Work<T>,
  ): Promise<Reply<T>> {
    const present = this.#slot.open()
    const opened = present ? { value: present } : await this.#slot.recover(id, (terms) => Boolean(accessIn(terms)))
    if ('denied' in opened) return opened
    const hosted = opened.value
    const access = accessIn(hosted.record)
    if (!access) return { denied: 'not_found' }
    try {
      const { expiresAt } = hosted.record
      if (expiresAt && isDueForRenewal(expiresAt)) hosted.amend({ expiresAt: expiryFromNow() })
      return needs === 'edit' && access !== 'edit' ? { denied: 'read_only' } : await work(hosted, access)
    } finally {
      this.scheduleMirror()
    }
  }

  #expired(): HostedProject | undefined {
    const hosted = this.#slot.open()
    return hosted?.record.expiresAt && deletionTime(hosted.record.expiresAt) <= Date.now() ? hosted : undefined
  }

  /** Looks again, since a request ahead in the queue may have renewed the project. */
  async #expire(): Promise<void> {
    const hosted = this.#expired()
    if (hosted) await this.#slot.markDeleted(hosted)
  }
}
