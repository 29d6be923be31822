import { DurableObject } from 'cloudflare:workers'
import type { CsvPreview, ImportedFile, ImportOptions } from '../engine/import/import-types'
import type { Mode } from '../engine/outcome'
import { Project } from '../engine/project'
import { type Access, type Caller, type CourseLink, secretFor, type Terms } from './access'
import { describe } from './description'
import { type Download, downloadOf, type ExportRequest } from './download'
import type { Env } from './env'
import { expiryFromNow } from './expiry'
import type { CommandRequest, HostedProject } from './hosted-project'
import { type Credentials, credentialsFrom, hashesOf, hashOf, type KeyHashes } from './keys'
import { type Parcel, packParcel, unpackParcel } from './parcel'
import { type CourseCaller, ProjectKeeper } from './project-keeper'
import { mirrorUnavailable, type Reply, unlessRefused } from './reply'
import { watched } from './watched-work'

interface Checked {
  readonly correct: boolean
  /** The whole verdict. */
  readonly json: string
}

/** One project. Its public methods are what the router and the project's course call over RPC. */
export class ProjectObject extends DurableObject<Env> {
  readonly #keeper = new ProjectKeeper(this.ctx.storage, this.env)

  create(id: string, terms: Terms, meta: { name: string; mode: Mode }): Promise<Reply<null>> {
    return this.#keeper.fill(id, terms, (db) => Project.create(db, { ...meta, createdAt: timestamp() }))
  }

  async createCopy(id: string, terms: Terms, parcel: Parcel, name?: string): Promise<Reply<null>> {
    const files = await unpackParcel(parcel)
    return this.#keeper.fill(id, terms, (db) => Project.restore(db, files, { name, createdAt: timestamp() }))
  }

  authorize(caller: Caller, needs: Access): Promise<Reply<null>> {
    return this.#keeper.as(caller, needs, () => ({ value: null }))
  }

  describe(caller: Caller): Promise<Reply<string>> {
    return this.#keeper.as(caller, 'view', (hosted, access) => describe(hosted, access, caller))
  }

  update(caller: Caller, { name, expires }: { name?: string; expires?: false }): Promise<Reply<string>> {
    return this.#keeper.as(caller, 'edit', (hosted, access) => {
      if (name !== undefined) hosted.project.rename(name)
      if (expires === false) hosted.amend({ expiresAt: undefined })
      return describe(hosted, access, caller)
    })
  }

  execute(caller: Caller, request: CommandRequest): Promise<Reply<string>> {
    return this.#keeper.as(caller, 'view', (hosted, access) => {
      this.#keeper.scheduleJournal()
      return this.#watched(caller, () => hosted.execute(caller, access, request))
    })
  }

  importFile(caller: Caller, file: ImportedFile, options: ImportOptions): Promise<Reply<string>> {
    return this.#keeper.as(caller, 'edit', (hosted) => {
      this.#keeper.scheduleJournal()
      return this.#watched(caller, () => hosted.importFile(caller, file, options))
    })
  }

  previewCsv(caller: Caller, file: ImportedFile, options: ImportOptions): Promise<Reply<CsvPreview>> {
    return this.#keeper.as(caller, 'edit', ({ project }) => unlessRefused(() => project.previewCsv(file, options)))
  }

  export(caller: Caller, request: ExportRequest): Promise<Reply<Download>> {
    return this.#keeper.as(caller, 'view', ({ project }) => unlessRefused(() => downloadOf(project, request)))
  }

  async fork(
    caller: Caller,
    { name, expires }: { name?: string; expires?: boolean } = {},
  ): Promise<Reply<Credentials>> {
    const packed = await this.#keeper.as(caller, 'view', ({ project, record }) => ({
      value: { secret: secretFor('fork', record, caller), parcel: project.readCommitted(packParcel) },
    }))
    if ('denied' in packed) return packed
    // Outside the queue: the original goes on answering while the copy is built.
    const copy = await credentialsFrom(packed.value.secret)
    const terms = { hashes: await hashesOf(copy), expiresAt: expires ? expiryFromNow() : undefined }
    const reply = await this.env.PROJECTS.getByName(copy.id).createCopy(copy.id, terms, packed.value.parcel, name)
    return 'denied' in reply ? { denied: reply.denied, detail: reply.detail } : { value: copy }
  }

  async rotateKeys(caller: Caller): Promise<Reply<Credentials>> {
    const rotate = async (hosted: HostedProject): Promise<Credentials> =>
      credentialsFrom(secretFor('rotation', hosted.record, caller), caller.id)
    const reply = await this.#keeper.as(caller, 'edit', async (hosted) => {
      const credentials = await rotate(hosted)
      hosted.amend({ hashes: await hashesOf(credentials) })
      return { value: credentials }
    })
    const hosted = this.#keeper.peek()
    if ('value' in reply || !hosted) return reply
    // A lost answer must not lock the owner out: the retired key may repeat the very request that retired it.
    const credentials = await rotate(hosted)
    return (await hashOf(credentials.key)) === hosted.record.hashes.edit ? { value: credentials } : reply
  }

  /** Writes a mirror that is missing or damaged, without waiting for the alarm. */
  async repairMirror(caller: Caller): Promise<Reply<null>> {
    const opened = await this.#keeper.as(caller, 'view', (hosted) => ({ value: hosted }))
    if ('denied' in opened) return opened
    try {
      await opened.value.mirror.repair()
      return { value: null }
    } catch (error) {
      this.#keeper.scheduleMirror()
      return mirrorUnavailable(error)
    }
  }

  delete(caller: Caller): Promise<Reply<null>> {
    return this.#keeper.as(caller, 'edit', (hosted) =>
      hosted.record.course?.role === 'template' ? { denied: 'template_in_use' } : this.#keeper.remove(hosted),
    )
  }

  courseOf(caller: Caller, needs: Access): Promise<Reply<CourseLink | undefined>> {
    return this.#keeper.as(caller, needs, ({ record }) => ({ value: record.course }))
  }

  async resetTo(caller: Caller, parcel: Parcel): Promise<Reply<string>> {
    const files = await unpackParcel(parcel)
    return this.#keeper.as(caller, 'edit', (hosted) => {
      this.#keeper.scheduleJournal()
      return hosted.resetTo(caller, files)
    })
  }

  /** The committed files, unless they are still those of the `known` revision. */
  handOut(caller: CourseCaller, known?: number): Promise<Reply<{ revision: number; parcel?: Parcel }>> {
    return this.#keeper.asCourse(caller, ({ project }) => {
      const revision = project.committedRevision()
      return { value: { revision, parcel: revision === known ? undefined : project.readCommitted(packParcel) } }
    })
  }

  verifySolution(caller: CourseCaller, solution: string): Promise<Reply<void>> {
    return this.#keeper.asCourse(caller, ({ project }) => unlessRefused(() => project.verifySolution(solution)))
  }

  /** A refusal here is the solution's own and may quote it, so its words are dropped. */
  checkAnswer(caller: CourseCaller, solution: string, input: string): Promise<Reply<Checked>> {
    return this.#keeper.asCourse<Checked>(caller, async ({ project }) => {
      const name = await hashOf(JSON.stringify([caller.id, solution, input]))
      const checked = await watched(this.env, name, () => unlessRefused(() => project.checkAnswer(solution, input)))
      if ('denied' in checked) return checked.denied === 'refused' ? { denied: 'exercise_broken' } : checked
      return { value: { correct: checked.value.correct, json: JSON.stringify(checked.value) } }
    })
  }

  replaceKeys(caller: CourseCaller, hashes: KeyHashes): Promise<Reply<void>> {
    return this.#keeper.asCourse(caller, (hosted) => ({ value: hosted.amend({ hashes }) }))
  }

  /** A template ends with its course. A student's project becomes an ordinary one. */
  leaveCourse(caller: CourseCaller): Promise<Reply<null>> {
    return this.#keeper.asCourse(caller, (hosted) => {
      if (hosted.record.course?.role === 'template') return this.#keeper.remove(hosted)
      hosted.amend({ course: undefined })
      return { value: null }
    })
  }

  override alarm(info?: AlarmInvocationInfo): Promise<void> {
    return this.#keeper.ring(info)
  }

  #watched<T>({ id, requestId }: Caller, work: () => Promise<Reply<T>>): Promise<Reply<T>> {
    return requestId ? watched(this.env, `${id}:${requestId}`, work) : work()
  }
}

const timestamp = (): string => new Date().toISOString().replace(/\.\d+Z$/, 'Z')
