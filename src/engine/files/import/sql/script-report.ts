import { loadProblems } from '../../../messages/load'
import { scriptNotes, scriptText, skipReasons } from '../../../messages/script'
import { type Problem, Refusal, type Span } from '../../../model/outcome'
import type { ImportReport } from '../import-types'

const mostSkipped = 1000
const mostNotes = 40

/** A refusal that already names its file and line. */
class Located extends Refusal {}

/** The refusal that `work` ends in, if any. `work` must refuse before it writes. */
export function refusalOf(work: () => unknown): Problem | undefined {
  try {
    work()
    return undefined
  } catch (error) {
    if (!(error instanceof Refusal) || error instanceof Located) throw error
    return error.problem
  }
}

/** What a script's import has to tell. Places are offsets in the text, and become lines only when they are shown. */
export class ScriptReport {
  private readonly notes = new Set<string>()
  private readonly subjects = new Map<keyof typeof scriptNotes, Set<string>>()
  private readonly skipped: { start: number; what: string; reason: string }[] = []
  private unlisted: { start: number; count: number } | undefined

  constructor(
    private readonly file: string,
    private readonly text: string,
  ) {}

  note(notes: readonly string[] = []): void {
    for (const note of notes) this.notes.add(note)
  }

  /** Adds a column, type or name to the one note of its kind. */
  mention(kind: keyof typeof scriptNotes, subject: string): void {
    this.subjects.set(kind, (this.subjects.get(kind) ?? new Set<string>()).add(subject))
  }

  skip({ start, end }: Span, reason: string, what = this.text.slice(start, Math.min(end, start + 300))): void {
    const short = what
      .replace(/\/\*M?!\d*|\*\//g, '')
      .replace(/\s+/g, ' ')
      .trim()
    // What has no meaning anywhere must not crowd out a view or a key that was left out.
    const room = Object.values(skipReasons).includes(reason) ? mostSkipped : 2 * mostSkipped
    if (this.skipped.length >= room)
      this.unlisted = { start: this.unlisted?.start ?? start, count: (this.unlisted?.count ?? 0) + 1 }
    else this.skipped.push({ start, what: short.length > 80 ? `${[...short].slice(0, 79).join('')}…` : short, reason })
  }

  /** Runs work that the script can do without, and lists it if it is refused. Returns whether it was done. */
  attempt(span: Span, work: () => unknown, what?: string): boolean {
    const problem = refusalOf(work)
    if (problem) this.skip(span, problem.message, what)
    return !problem
  }

  fail(offset: number, problem: Problem): never {
    throw new Located(loadProblems.atLine(this.file, 1 + this.breaksBetween(0, offset), problem))
  }

  /** Gives a refusal of `work` its line: that of its own position, or else that of `offset`. */
  at(offset: number, work: () => unknown): void {
    const problem = refusalOf(work)
    if (problem) this.fail(Math.max(problem.span?.start ?? 0, offset), problem)
  }

  finish(): ImportReport {
    const { unlisted } = this
    const listed = this.skipped.toSorted((a, b) => a.start - b.start)
    let [line, counted] = [1, 0]
    const skipped = listed.map(({ start, what, reason }) => {
      line += this.breaksBetween(counted, start)
      counted = start
      return { place: `line ${line}`, what, reason }
    })
    if (unlisted) {
      const place = `line ${1 + this.breaksBetween(0, unlisted.start)}`
      skipped.push({ place, what: skipReasons.more(unlisted.count), reason: skipReasons.tooMany })
    }
    const notes = [...this.notes].slice(0, mostNotes)
    if (this.notes.size > mostNotes) notes.push(scriptText.moreNotes(this.notes.size - mostNotes))
    return {
      notes: [...notes, ...Array.from(this.subjects, ([kind, names]) => scriptNotes[kind]([...names]))],
      skipped,
    }
  }

  private breaksBetween(from: number, to: number): number {
    let breaks = 0
    for (let at = from; at < to; at++) {
      const code = this.text.charCodeAt(at)
      if (code === 10 || (code === 13 && this.text.charCodeAt(at + 1) !== 10)) breaks++
    }
    return breaks
  }
}
