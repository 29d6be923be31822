import type { Dialect } from '../../../language/parse'
import { scriptNotes } from '../../../messages/export-sql'
import { foldName, quoteName } from '../../../model/schema/names'

const encoder = new TextEncoder()

export const fits: Readonly<Record<Dialect, (name: string) => boolean>> = {
  sqlite: () => true,
  postgres: (name) => encoder.encode(name).length <= 63,
  // A table is also a file, in whose name any unusual character takes five bytes.
  mysql: (name) => name.length <= 64 && name.replace(/\W/g, '@0000').length <= 240,
}

export function quoted(name: string, dialect: Dialect): string {
  return dialect === 'mysql' ? `\`${name.replaceAll('`', '``')}\`` : quoteName(name)
}

/** Hands out names that a dialect accepts and that differ from each other. */
export class Namespace {
  private readonly taken: Set<string>

  constructor(
    private readonly dialect: Dialect,
    reserved: Iterable<string> = [],
  ) {
    this.taken = new Set(Array.from(reserved, foldName))
  }

  /** The name itself if it can be, and otherwise the nearest to it, with a note. It comes back unquoted. */
  take(wanted: string, notes?: string[]): string {
    const letters = [...this.spellable(wanted)].slice(0, this.dialect === 'sqlite' ? undefined : 64)
    let name = letters.join('')
    for (let count = 1; !fits[this.dialect](name) || this.taken.has(foldName(name)) || this.endsBadly(name); ) {
      if (fits[this.dialect](name) && !this.endsBadly(name)) count++
      else letters.pop()
      name = (letters.join('') || '_') + (count > 1 ? `_${count}` : '')
    }
    this.taken.add(foldName(name))
    if (name !== wanted) notes?.push(scriptNotes.renamed(wanted, name))
    return name
  }

  private spellable(name: string): string {
    if (this.dialect === 'mysql') return name.replace(/[\0\r\u{10000}-\u{10ffff}]|^#(?=mysql50#)/gu, '_') || '_'
    return name.replace(/[\0\r]/g, '_') || '_'
  }

  private endsBadly(name: string): boolean {
    return this.dialect === 'mysql' && /\s$/.test(name)
  }
}

const systemColumns: Readonly<Record<Dialect, readonly string[]>> = {
  sqlite: [],
  postgres: ['ctid', 'xmin', 'xmax', 'cmin', 'cmax', 'tableoid'],
  mysql: ['db_row_id', 'db_trx_id', 'db_roll_ptr', 'fts_doc_id'],
}

export function tableColumnNames(dialect: Dialect): Namespace {
  return new Namespace(dialect, systemColumns[dialect])
}
