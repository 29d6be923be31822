import { signal } from '@preact/signals'
import type { Description } from '../../src/durable/common/api-types'
import { courseApi } from '../client/course-api'
import { newRequestId, RequestError } from '../client/http'
import type { Link } from '../client/link'
import { callProject, projectApi } from '../client/project-api'
import type { Entry } from '../session/entry'
import { digest } from './digest'
import { messages } from './messages'
import type { Settings } from './protocol'
import { loadRecord, type Surroundings } from './surroundings'
import { parseTemplate, type Template } from './template'

/** A stored format. */
export interface DatabaseRecord {
  readonly link?: Link
  /** The reader brought the link, so the page must learn nothing of the project. */
  readonly isPrivate?: boolean
  /** Digests of the setup scripts that have run. */
  readonly setups?: readonly string[]
  readonly failedSetup?: Entry
}

const longestName = 60

const isGone = (error: unknown): boolean => error instanceof RequestError && error.code === 'not_found'

/** The widgets on the page that use the same database as this one. */
export async function partnersIn(page: Surroundings): Promise<readonly Settings[]> {
  const { project } = page.settings
  const partners = project ? (await page.group()).filter((each) => each.project === project) : []
  return partners.length > 0 ? partners : [page.settings]
}

/** The reader's project behind a widget, which other widgets may share. Each request here is safe to repeat. */
export class Database {
  readonly record = signal<DatabaseRecord>({})
  readonly project = signal<Description | undefined>(undefined)
  readonly course: Link | undefined
  private readonly name: string

  constructor(
    private readonly page: Surroundings,
    private readonly template: Template | undefined,
    private readonly onGone: () => void,
  ) {
    const { project } = page.settings
    this.course = template?.kind === 'course' ? template.link : undefined
    this.name = this.course ? `course ${this.course.id}` : project ? `project ${project}` : `own ${page.name}`
    page.watch((name) => name === this.name && void this.refresh())
  }

  async read(): Promise<DatabaseRecord> {
    const record = await loadRecord<DatabaseRecord>(this.page, this.name)
    if (record.link?.id !== this.record.value.link?.id) this.project.value = undefined
    this.record.value = record
    return record
  }

  /** A failure is left to the next command, which reports it. */
  async refresh(): Promise<void> {
    const { link } = await this.read()
    const described = link ?? (this.template?.kind === 'project' ? this.template.link : undefined)
    if (!described) return
    try {
      this.project.value = await projectApi.describe(described)
    } catch (error) {
      if (link && isGone(error)) await this.forget(link)
    }
  }

  /** Creates the project and runs the setup scripts as needed. Undefined means that the reader must first join. */
  prepare(): Promise<Link | undefined> {
    return this.exclusively(async () => {
      if (this.course) return this.record.value.link
      const link = this.record.value.link ?? (await this.create())
      for (const { setup } of await partnersIn(this.page)) if (setup) await this.runSetup(link, setup)
      return link
    })
  }

  /** Makes the request of a prepared project, and starts afresh if that project has gone. */
  async use<T>(request: (link: Link) => Promise<T>): Promise<T | undefined> {
    const attempt = async (): Promise<T | undefined> => {
      const link = await this.prepare()
      return link && request(link)
    }
    try {
      return await attempt()
    } catch (error) {
      const { link } = this.record.value
      if (!link || !isGone(error) || !(await projectApi.describe(link).then(() => false, isGone))) throw error
      await this.forget(link)
      return attempt()
    }
  }

  /** Takes a name to join under, or the link to a project that the reader already has in the course. */
  join(course: Link, answer: string, requestId: string): Promise<void> {
    return this.exclusively(async ({ link: joined }) => {
      if (joined) return
      if (!/:\/\/|#\w+\//.test(answer)) {
        const { id, key } = await courseApi.join(course, answer, requestId)
        return this.write({ link: { id, key } })
      }
      const link = parseTemplate(answer)?.link
      const project =
        link && (await projectApi.describe(link).catch((error) => (isGone(error) ? undefined : Promise.reject(error))))
      if (project?.access !== 'edit' || project.course?.id !== course.id || project.course.role !== 'student') {
        throw new Error(messages.notAStudentLink)
      }
      await this.write({ link, isPrivate: true })
    })
  }

  /** Resolves to the function that undoes it. Outside a course the old project is only set aside, and left to expire. */
  reset(requestId: string): Promise<() => Promise<void>> {
    return this.exclusively(async (before) => {
      const { link } = before
      if (!this.course) {
        await this.write({})
        return () => this.exclusively(() => this.write(before))
      }
      if (!link) return async () => {}
      const { revision: earlier } = await projectApi.describe(link)
      const { ok, revision, results } = await courseApi.reset(link, requestId)
      if (!ok) throw new Error(results.at(-1)?.text)
      return async () => {
        if (revision === earlier) return
        if ((await projectApi.describe(link)).revision !== revision) throw new Error(messages.changedSinceReset)
        const undone = await projectApi.execute(link, 'undo', 'simple', `${requestId}-undo`)
        if (!undone.ok) throw new Error(undone.results.at(-1)?.text)
      }
    })
  }

  private async create(): Promise<Link> {
    const { project, mode } = this.page.settings
    const name = [...project.replace(/\p{Cc}/gu, ' ')].slice(0, longestName).join('').trim() || undefined
    const { id, key } = this.template
      ? await callProject<Link>(this.template.link, '/fork', {
          json: { name, expires: true },
          requestId: newRequestId(),
        }).catch((error) => {
          throw isGone(error) ? new Error(messages.templateGone) : error
        })
      : await projectApi.create({ name, mode: mode === 'simple' ? mode : 'advanced', expires: true })
    await this.write({ link: { id, key } })
    return { id, key }
  }

  /** Advanced mode takes SQL and simple commands alike. */
  private async runSetup(link: Link, input: string): Promise<void> {
    const id = `setup-${digest(input)}`
    const { setups = [], ...record } = this.record.value
    if (setups.includes(id)) return
    const { ok, results } = await projectApi.execute(link, input, 'advanced', id)
    const entry: Entry = { id, at: Date.now(), kind: 'command', input, mode: 'advanced', results: results.slice(-1) }
    await this.write({
      ...record,
      setups: [...setups, id],
      failedSetup: record.failedSetup ?? (ok ? undefined : entry),
    })
  }

  private async forget(gone: Link): Promise<void> {
    await this.exclusively(async ({ link }) => link?.key === gone.key && this.write({}))
    this.onGone()
  }

  private async write(record: DatabaseRecord): Promise<void> {
    await this.page.save(this.name, JSON.stringify(record), record.isPrivate ?? false)
    await this.read()
  }

  private async exclusively<T>(work: (record: DatabaseRecord) => Promise<T>): Promise<T> {
    const unlock = await this.page.lock(this.name)
    try {
      return await work(await this.read())
    } finally {
      unlock()
    }
  }
}
