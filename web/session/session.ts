import { batch, computed, signal } from '@preact/signals'
import type { Description } from '../../src/durable/common/api-types'
import { limits } from '../../src/engine/model/limits'
import type { Answer, Mode } from '../../src/engine/model/outcome'
import { emptySchema } from '../../src/engine/model/schema'
import { messageOf, newRequestId, RequestError } from '../client/http'
import type { Link } from '../client/link'
import { projectApi } from '../client/project-api'
import { ChangeWatcher } from './change-watcher'
import { Connection } from './connection'
import { type Entry, failedWith } from './entry'
import { TabMemory } from './tab-memory'
import { clearTranscript, loadTranscript, merged, saveEntry } from './transcript-store'

export interface SessionOptions {
  /** Without one, there is no project until something is run. */
  readonly link?: Link
  readonly mode?: Mode
  /** Makes that project. */
  readonly create?: (mode: Mode) => Promise<Link>
}

/** The request that makes a project has room for a command of this length, however JSON spells it. */
const longestFirstInput = limits.settingsBytes / 8

/** One open project: what is known of it, its transcript, and the requests on their way. */
export class Session {
  readonly link = signal<Link | undefined>(undefined)
  readonly project = signal<Description | undefined>(undefined)
  /** The link opens nothing: the project was deleted, or its keys were changed. */
  readonly isGone = signal(false)
  readonly mode = signal<Mode>('simple')
  readonly entries = signal<readonly Entry[]>([])
  /** Of the last entry that this page began, as opposed to another tab or an earlier visit. */
  readonly latestEntryId = signal<string | undefined>(undefined)
  readonly schema = computed(() => this.project.value?.schema ?? emptySchema)
  readonly isReadOnly = computed(() => this.project.value?.access === 'view')
  /** Of a long request. `done` is a share of the whole, where that is known. */
  readonly progress = signal<{ readonly label: string; readonly done?: number } | undefined>(undefined)
  readonly connection = new Connection()
  readonly memory: TabMemory
  private watcher: ChangeWatcher | undefined

  constructor(private readonly options: SessionOptions = {}) {
    this.mode.value = options.mode ?? 'simple'
    this.memory = new TabMemory(options.link?.id)
    if (options.link) void this.open(options.link)
  }

  /** Resolves when the answer is in the transcript, to whether every command succeeded. */
  run(input: string, mode: Mode = this.mode.value): Promise<boolean> {
    return this.runEntry({ ...this.newEntry('command', input), mode })
  }

  /** Runs a query for the page's own use. With the view key it can change nothing, and stays out of the logs. */
  async look(input: string): Promise<Answer> {
    const { id, key } = await this.requireLink()
    return projectApi.execute({ id, key: this.project.peek()?.viewKey ?? key }, input, 'advanced')
  }

  /** Puts something other than a command, such as an import, in the transcript. The request must be safe to repeat. */
  perform(description: string, request: (link: Link, requestId: string) => Promise<Answer>): Promise<boolean> {
    const entry = this.newEntry('action', description)
    return this.exchange(entry, async () => request(await this.requireLink(), entry.id))
  }

  /** The switch is this page's at once, and the project's too if the link may change it. */
  setMode(mode: Mode): void {
    this.mode.value = mode
    const link = this.link.value
    if (!link || this.isReadOnly.value) return
    const requestId = newRequestId()
    this.connection
      .send(() => projectApi.execute(link, `mode ${mode}`, mode, requestId))
      .then(this.changed, () => undefined)
  }

  /** Creates the project if there is none yet. */
  async requireLink(): Promise<Link> {
    if (this.link.value) return this.link.value
    const create = this.options.create ?? ((mode: Mode): Promise<Link> => projectApi.create({ mode }))
    return this.adopt(await create(this.mode.value))
  }

  /** After a change made through this page: reads the project again, and tells the other tabs. */
  readonly changed = async (): Promise<void> => {
    this.announce()
    await this.refresh()
  }

  announce(): void {
    this.watcher?.announce()
  }

  async clearTranscript(): Promise<void> {
    this.entries.value = this.entries.value.filter(({ results }) => !results)
    if (this.link.value) await clearTranscript(this.link.value)
  }

  close(): void {
    this.watcher?.stop()
    this.watcher = undefined
    this.connection.close()
  }

  private async open(link: Link): Promise<void> {
    this.attach(link)
    const described = this.connection.send(() => this.describe(link)).catch(() => undefined)
    const stored = await loadTranscript(link)
    this.entries.value = merged(this.entries.value, stored)
    await described
    for (const entry of stored.filter(({ results }) => !results)) void this.runEntry(entry)
  }

  /** For a project that this page has just made. */
  private adopt({ id, key }: Link): Link {
    this.memory.moveTo(id)
    this.attach({ id, key })
    for (const entry of this.entries.value) void this.keep(entry)
    return { id, key }
  }

  private attach(link: Link): void {
    this.link.value = link
    this.watcher = new ChangeWatcher(link.id, async () => {
      const answered = (await loadTranscript(link)).filter(({ results }) => results)
      const entries = merged(this.entries.value, answered)
      if (entries.length > this.entries.value.length) this.entries.value = entries
      return this.refresh()
    })
  }

  private newEntry(kind: Entry['kind'], input: string): Entry {
    return {
      id: newRequestId(),
      at: Math.max(Date.now(), (this.entries.value.at(-1)?.at ?? 0) + 1),
      kind,
      input,
      mode: this.mode.value,
    }
  }

  private runEntry(entry: Entry): Promise<boolean> {
    const { id, input, mode } = entry
    const mayGoWithCreation = !this.options.create && mode === this.mode.value && input.length < longestFirstInput
    let tries = 0
    return this.exchange(entry, async () => {
      // A repeat goes the usual way, under an id by which the server knows a command that blocked it.
      if (!mayGoWithCreation || this.link.value || tries++ > 0)
        return projectApi.execute(await this.requireLink(), input, mode, id)
      const { answer, ...link } = await projectApi.createAndExecute(input, mode)
      // Stored without its answer, the command would run again after a reload: the project has no receipt for it.
      this.show({ ...entry, results: answer.results })
      this.adopt(link)
      return answer
    })
  }

  private async exchange(entry: Entry, request: () => Promise<Answer>): Promise<boolean> {
    this.show(entry)
    this.latestEntryId.value = entry.id
    void this.keep(entry)
    let answer: Answer | undefined
    let answered: Entry
    try {
      answer = await this.connection.send(request)
      answered = { ...entry, results: answer.results }
    } catch (error) {
      answered = failedWith(entry, (error instanceof RequestError && error.code) || 'request_failed', messageOf(error))
    }
    batch(() => {
      this.show(answered)
      this.mode.value = modeAfter(answered) ?? this.mode.value
    })
    await this.keep(answered)
    if (answer?.revision === this.project.value?.revision) this.announce()
    else await this.changed()
    return answer?.ok ?? false
  }

  private show(entry: Entry): void {
    this.entries.value = merged(this.entries.value, [entry])
  }

  /** An action can't be sent again after a reload, so it is kept only once it has its answer. */
  private async keep(entry: Entry): Promise<void> {
    if (this.link.value && (entry.results || entry.kind === 'command')) await saveEntry(this.link.value, entry)
  }

  /** Resolves to whether the project had changed. A failure is left to the next look. */
  private async refresh(): Promise<boolean> {
    const link = this.link.value
    return link ? this.describe(link).catch(() => false) : false
  }

  private async describe(link: Link): Promise<boolean> {
    const project = await projectApi.describe(link).catch((error) => {
      if (error instanceof RequestError && error.status === 404) this.isGone.value = true
      throw error
    })
    const known = this.project.value
    if (known && known.revision === project.revision) return false
    batch(() => {
      if (
        known ? known.mode !== project.mode : !this.options.mode && this.entries.value.every(({ results }) => results)
      ) {
        this.mode.value = project.mode
      }
      // Whatever is drawn from the schema is drawn again only when it differs.
      const isSameSchema = known && JSON.stringify(known.schema) === JSON.stringify(project.schema)
      this.project.value = isSameSchema ? { ...project, schema: known.schema } : project
    })
    return true
  }
}

/** A read-only link may switch modes too, though the project then doesn't record it. */
function modeAfter({ input, results = [] }: Entry): Mode | undefined {
  const modes = results.map(
    ({ ok, span }) => ok && span && /^mode\s+(simple|advanced)$/i.exec(input.slice(span.start, span.end)),
  )
  const last = modes.findLast(Boolean)
  return last ? (last[1]?.toLowerCase() as Mode) : undefined
}
