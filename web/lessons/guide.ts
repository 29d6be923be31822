import { computed, effect, type ReadonlySignal, signal } from '@preact/signals'
import { loadValue, saveValue } from '../client/browser-storage'
import type { Link } from '../client/link'
import type { Session } from '../session/session'
import { firstLesson } from './first-lesson'
import { completes, type Step, type Tour } from './tour'

/** A stored format, one for each project. */
interface Progress {
  /** Absent once the tour is closed. */
  readonly tour?: string
  readonly step: number
  /** Entries up to this time have been counted. */
  readonly since: number
  /** The first step has been tried, so the tables that are there now are no reason to withdraw the lesson. */
  readonly isTried?: boolean
}

interface Place {
  readonly tour: Tour
  /** Equals the number of steps at the ending. */
  readonly position: number
  readonly step: Step
}

const lessonSeen = 'lesson-seen:1'
const storageNameOf = ({ id }: Link): string => `guide:1:${id}`
const guides = new WeakMap<Session, Guide>()

export function guideOf(session: Session): Guide {
  const guide = guides.get(session) ?? new Guide(session)
  guides.set(session, guide)
  return guide
}

export function forgetGuide(link: Link): void {
  saveValue(storageNameOf(link), undefined)
}

/** Follows a project's transcript through a tour. The first lesson offers itself until it is finished or closed. */
class Guide {
  private readonly progress = signal<Progress>({ step: 0, since: 0 })

  /** Undefined when there is nothing to show. */
  readonly place: ReadonlySignal<Place | undefined> = computed(() => {
    const { link, isGone, isReadOnly, project, entries, schema } = this.session
    const { tour: id, step: position, isTried } = this.progress.value
    const tour = id === firstLesson.id ? firstLesson : undefined
    const isLoading = link.value && !project.value && entries.value.length === 0
    if (!tour || isLoading || isGone.value || isReadOnly.value) return undefined
    if (tour === firstLesson && position === 0 && !isTried && schema.value.tables.length > 0) return undefined
    return { tour, position, step: tour.steps[position] ?? tour.ending }
  })

  constructor(private readonly session: Session) {
    const link = session.link.peek()
    const offer = { tour: loadValue(lessonSeen) ? undefined : firstLesson.id, step: 0, since: Date.now() }
    this.progress.value = (link && loadValue<Progress>(storageNameOf(link))) ?? offer
    effect(() => {
      const progress = this.progress.value
      if (session.link.value && progress !== offer) saveValue(storageNameOf(session.link.value), progress)
    })
    effect(() => {
      const step = this.place.value?.step
      const progress = this.progress.value
      if (!step) return
      const tries = session.entries.value.filter(({ at }) => at > progress.since)
      const done = tries.find((entry) => completes(entry, step))
      if (done) this.advance(done.at)
      else if (!progress.isTried && tries.some(({ input }) => /^\W*create\s+table/i.test(input)))
        this.progress.value = { ...progress, isTried: true }
    })
  }

  start({ id }: Tour): void {
    this.progress.value = { tour: id, step: 0, since: this.latestEntryTime() }
  }

  advance(since: number = this.latestEntryTime()): void {
    const place = this.place.peek()
    if (!place) return
    const { tour, position } = place
    if (tour === firstLesson && position + 1 >= tour.steps.length) saveValue(lessonSeen, true)
    this.progress.value = { tour: position < tour.steps.length ? tour.id : undefined, step: position + 1, since }
  }

  close(): void {
    if (this.place.peek()?.tour === firstLesson) saveValue(lessonSeen, true)
    this.withdraw()
  }

  /** From this project only. The next empty one is still offered the lesson. */
  withdraw(): void {
    this.progress.value = { step: 0, since: 0 }
  }

  private latestEntryTime(): number {
    return this.session.entries.peek().at(-1)?.at ?? 0
  }
}
