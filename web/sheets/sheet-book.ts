import { batch, computed, signal } from '@preact/signals'
import { freeSheetName, type Sheet, type SheetSummary } from '../../src/engine/model/sheet'
import { messageOf, newRequestId, RequestError } from '../client/http'
import { sheetApi } from '../client/sheet-api'
import type { Session } from '../session/session'
import { type Draft, discardDraft, storeDraft, storedDrafts } from './draft-store'

/** Each save costs the mirror two writes, so typing is saved in a pause. The browser has every keystroke meanwhile. */
const pauseMs = 2_000
const firstName = 'Sheet 1'

const isClash = (error: unknown): boolean => error instanceof RequestError && error.status === 409
const allBut = <T extends { name: string }>(items: readonly T[], name: string): T[] =>
  items.filter((item) => item.name !== name)

/** A project's sheets as one tab sees them: what the project holds, under this tab's unsaved drafts. */
export class SheetBook {
  private readonly fetched = signal<readonly Sheet[]>([])
  private readonly drafts = signal<readonly Draft[]>([])
  private readonly chosen = signal<string | undefined>(undefined)
  private readonly editorKeys = new Map<string, string>()
  private timer: ReturnType<typeof setTimeout> | undefined
  private saving: Promise<void> = Promise.resolve()

  /** Why the text is not saved. */
  readonly failure = signal<string | undefined>(undefined)
  /** The last clash with a change made elsewhere, which was settled by keeping both texts. */
  readonly clash = signal<{ readonly name: string; readonly copy: string } | undefined>(undefined)
  readonly hasUnsaved = computed(() => this.drafts.value.length > 0)

  /** The description lags behind this tab's own saves. */
  private readonly stored = computed((): SheetSummary[] => {
    const { sheets = [], revision = -1 } = this.session.project.value ?? {}
    const newer = this.fetched.value.filter((sheet) => sheet.revision > revision)
    return [...newer, ...sheets.filter(({ name }) => !newer.some((sheet) => sheet.name === name))]
  })

  /** Empty until something is typed in the first sheet. */
  readonly names = computed(() =>
    [...new Set([...this.stored.value, ...this.drafts.value].map(({ name }) => name))].sort((a, b) =>
      a.localeCompare(b, 'en', { numeric: true }),
    ),
  )

  /** The open sheet. */
  readonly name = computed(
    () => this.names.value.find((name) => name === this.chosen.value) ?? this.names.value[0] ?? firstName,
  )

  /** Differs for each sheet that is opened, but stays when a clash moves the text that is being typed to a copy. */
  readonly editorKey = computed(() => this.editorKeys.get(this.name.value) ?? this.name.value)

  /** Undefined until the open sheet has been fetched. */
  readonly text = computed(() => (this.names.value.length === 0 ? '' : (this.draft ?? this.sheet)?.text))

  readonly isFetched = computed(() => this.text.value !== undefined)

  /** Whether the project has a text for the open sheet that this tab hasn't fetched. */
  readonly isOutdated = computed(() => {
    const stored = this.stored.value.find(({ name }) => name === this.name.value)
    return stored !== undefined && !this.draft && stored.revision !== this.sheet?.revision
  })

  constructor(private readonly session: Session) {
    this.chosen.value = session.memory.get('sheet')
    if (!session.isReadOnly.peek()) this.drafts.value = storedDrafts(session.link.peek()?.id)
  }

  open(name: string): void {
    this.chosen.value = name
    this.session.memory.set('sheet', name)
  }

  async fetch(): Promise<void> {
    const name = this.name.value
    const known = this.sheet
    const sheet = await this.session.connection.send(async () => sheetApi.read(await this.session.requireLink(), name))
    // The editor holds every line break as \n. A save that was answered meanwhile is newer than this.
    if (this.fetched.value.find((each) => each.name === name) === known)
      this.remember({ ...sheet, text: sheet.text.replace(/\r\n?/g, '\n') })
  }

  edit(text: string): void {
    if (text === this.text.value) return
    const name = this.name.value
    const base = this.names.value.length > 0 ? this.sheet?.revision : undefined
    this.keep({ ...(this.draft ?? { id: newRequestId(), name, base }), text })
    this.open(name)
    clearTimeout(this.timer)
    this.timer = setTimeout(this.save, pauseMs)
  }

  add(): void {
    const name = this.freeName(`Sheet ${this.names.value.length + 1}`)
    this.keep({ id: newRequestId(), name, text: '' })
    this.open(name)
    void this.save()
  }

  async rename(newName: string): Promise<void> {
    if (this.names.value.length === 0) this.add()
    await this.save()
    const [name, draft, sheet] = [this.name.value, this.draft, this.sheet]
    if (draft) throw new Error(this.failure.value)
    const renamed = await sheetApi.rename(await this.session.requireLink(), name, newName)
    await this.session.changed()
    this.fetched.value = this.fetched.value.filter((each) => each !== sheet)
    this.open(renamed.name)
  }

  async delete(): Promise<void> {
    await this.save()
    const [name, draft, sheet] = [this.name.value, this.draft, this.sheet]
    try {
      if (sheet) await sheetApi.delete(await this.session.requireLink(), sheet)
    } finally {
      await this.session.changed()
    }
    batch(() => {
      if (draft) this.discard(draft)
      this.fetched.value = allBut(this.fetched.value, name)
      this.failure.value = undefined
    })
  }

  acknowledgeClash(): void {
    this.clash.value = undefined
  }

  /** Drafts that were typed before there was a project must not be offered to the next new one. */
  claimDrafts(): void {
    for (const draft of this.drafts.value) this.keep(draft)
  }

  /** Resolves when every draft has been saved or refused. */
  readonly save = (): Promise<void> => {
    clearTimeout(this.timer)
    this.saving = this.saving.then(async () => {
      let failure: string | undefined
      for (const { id } of this.drafts.value)
        await this.saveDraft(id).catch((error) => {
          failure = messageOf(error)
        })
      this.failure.value = failure
    })
    return this.saving
  }

  private async saveDraft(id: string): Promise<void> {
    // Typing goes on while the request is under way.
    const latest = (): Draft | undefined => this.drafts.value.find((draft) => draft.id === id)
    const draft = latest()
    if (!draft) return
    const { name, base, sent: text = draft.text } = draft
    this.keep({ ...draft, sent: text })
    try {
      const { session } = this
      const saved = await session.connection.send(async () =>
        sheetApi.save(await session.requireLink(), name, { base, text }),
      )
      const now = latest() ?? draft
      batch(() => {
        this.remember({ ...saved, text })
        if (now.text === text) this.discard(now)
        else this.keep({ ...now, base: saved.revision, sent: undefined })
      })
      if (session.project.value) session.announce()
      else await session.changed()
      if (draft.sent === undefined) return
    } catch (error) {
      this.keep({ ...(latest() ?? draft), sent: undefined })
      if (!isClash(error)) throw error
      await this.session.changed()
      this.keepBoth(latest() ?? draft)
    }
    await this.saveDraft(id)
  }

  private keepBoth(draft: Draft): void {
    const copy = this.freeName(draft.name)
    batch(() => {
      this.editorKeys.set(copy, this.editorKeys.get(draft.name) ?? draft.name).set(draft.name, newRequestId())
      if (this.name.value === draft.name) this.open(copy)
      this.keep({ id: draft.id, name: copy, text: draft.text })
      this.clash.value = { name: draft.name, copy }
    })
  }

  private get draft(): Draft | undefined {
    return this.drafts.value.find(({ name }) => name === this.name.value)
  }

  private get sheet(): Sheet | undefined {
    return this.fetched.value.find(({ name }) => name === this.name.value)
  }

  private freeName(wanted: string): string {
    return freeSheetName(
      wanted,
      this.names.value.map((name) => ({ name })),
    )
  }

  private remember(sheet: Sheet): void {
    this.fetched.value = [...allBut(this.fetched.value, sheet.name), sheet]
  }

  private keep(draft: Draft): void {
    this.drafts.value = [draft, ...this.drafts.value.filter(({ id }) => id !== draft.id)]
    storeDraft({ ...draft, projectId: this.session.link.peek()?.id })
  }

  private discard(draft: Draft): void {
    this.drafts.value = this.drafts.value.filter(({ id }) => id !== draft.id)
    discardDraft(draft)
  }
}
