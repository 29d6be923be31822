import { exportNotes } from '../../messages/export-sql'
import { foldName } from '../../model/schema/names'

/** What a dialect accepts as a name. */
export interface NameRules {
  readonly quote: (name: string) => string
  readonly fits: (name: string) => boolean
  /** The characters that no name can hold. */
  readonly forbidden: RegExp
  /** The columns that every table has of its own. */
  readonly systemColumns: readonly string[]
}

/** Hands out names that a dialect accepts and that differ from each other. */
export class Namespace {
  private readonly taken: Set<string>

  constructor(
    private readonly rules: NameRules,
    reserved: Iterable<string> = [],
  ) {
    this.taken = new Set(Array.from(reserved, foldName))
  }

  /** The name itself if it can be, and otherwise the nearest to it, with a note. It comes back unquoted. */
  take(wanted: string, notes?: string[]): string {
    const { fits, forbidden } = this.rules
    const spellable = wanted.replace(forbidden, '_') || '_'
    const letters = [...spellable].slice(0, fits(spellable) ? undefined : 64)
    let name = letters.join('')
    for (let count = 1; !fits(name) || this.taken.has(foldName(name)); ) {
      if (fits(name)) count++
      else letters.pop()
      name = (letters.join('') || '_') + (count > 1 ? `_${count}` : '')
    }
    this.taken.add(foldName(name))
    if (name !== wanted) notes?.push(exportNotes.renamed(wanted, name))
    return name
  }
}
