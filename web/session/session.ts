import { batch, computed, signal } from '@preact/signals'
import type { Description } from '../../src/durable/common/api-types'
import type { Answer, Mode } from '../../src/engine/model/outcome'
import { emptySchema } from '../../src/engine/model/schema'
import { messageOf, newRequestId, RequestError } from '../client/http'
import type { Link } from '../client/link'
import { projectApi } from '../client/project-api'
import { ChangeWatcher } from './change-watcher'
import { Connection } from './connection'
import { type Entry, failedWith } from './entry'
import { clearTranscript, loadTranscript, merged, saveEntry } from './transcript-store'

export interface SessionOptions {
  /** Without one, there is no project until something is run. */
  readonly link?: Link
  readonly mode?: Mode
  /** Makes that project. */
  readonly create?: (mode: Mode) => Promise<Link>
}

/** One open project: what is known of it, its transcript, and the requests on their way. */
export class Session {
  readonly link = signal<Link | undefined>(undefined)
  readonly project = signal<Description | undefined>(undefined)
  /** The link opens nothing: the project was deleted, or its keys were changed. */
  readonly isGone = signal(false)
  readonly mode = signal<Mode>('simple')
  readonly entries = signal<readonly Entry[]>([])
  readonly schema = computed(() => this.project.value?.schema ?? emptySchema)
  readonly isReadOnly = computed(() => this.project.value?.access === 'view')
  /** Of a long request. `done` is a share of the whole, where that is known. */
  readonly progress = signal<{ readonly label: string; readonly done?: number } | undefined>(undefined)
  readonly connection = new Connection()
  private watcher: ChangeWatcher | undefined

  constructor(private readonly options: SessionOptions = {}) {
    this.mode.value = options.mode ?? 'simple'
    if (options.link) void this.open(options.link)
  }

  /** Resolves when the answer is in the transcript, to whether every command succeeded. */
  run(input: string): Promise<boolean> {
    return this.runEntry(this.newEntry('command', input))
  }

  /** Puts something other than a command, such as an import, in the transcript. The request must be safe to repeat. */
  perform(description: string, request: (link: Link, requestId: string) => Promise<Answer>): Promise<boolean> {
    const entry = this.newEntry('action', description)
    return this.exchange(entry, (link) => request(link, entry.id))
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
    const { id, key } = await create(this.mode.value)
    this.attach({ id, key })
    for (const entry of this.entries.value) void this.keep(entry)
    return { id, key }
  }

  /** After a change made through this page: reads the project again, and tells the other tabs. */
  readonly changed = async (): Promise<void> => {
    this.watcher?.announce()
    await this.refresh()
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
    return this.exchange(entry, (link) => projectApi.execute(link, entry.input, entry.mode, entry.id))
  }

  private async exchange(entry: Entry, request: (link: Link) => Promise<Answer>): Promise<boolean> {
    this.show(entry)
    void this.keep(entry)
    let answer: Answer | undefined
    let answered: Entry
    try {
      answer = await this.connection.send(async () => request(await this.requireLink()))
      answered = { ...entry, results: answer.results }
    } catch (error) {
      answered = failedWith(entry, (error instanceof RequestError && error.code) || 'request_failed', messageOf(error))
    }
    batch(() => {
      this.show(answered)
      this.mode.value = modeAfter(answered) ?? this.mode.value
    })
    await this.keep(answered)
    if (answer?.revision === this.project.value?.revision) this.watcher?.announce()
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
      this.project.value = project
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
