import type { ResolvedSource, SourceBinding } from '../../language/resolve/resolution'
import type { Cte } from '../../language/syntax/tree'
import { exportNotes, untranslatable } from '../../messages/export'
import { foldName } from '../../model/names'
import { ofType, type Sql } from '../base/fragment'
import { cteColumns } from '../base/print-query'
import { giveUp, type Names, type Printer } from '../base/printer'
import { castTo } from './export-dialect'

/** A table or view as the script declares it. Names are unquoted. */
export interface Relation {
  readonly name: string
  /** `asText` marks a decimal that the dialect's numbers can't hold. */
  readonly columns: readonly { readonly name: string; readonly asText?: boolean }[]
  readonly hasKey?: boolean
}

/** The user's own names, as far as the dialect allows. */
export class ExportNames implements Names {
  private readonly aliases = new Map<ResolvedSource, string>()
  private readonly ctes = new Map<Cte, string>()
  private readonly aliasSpace: Namespace
  private readonly cteSpace: Namespace

  /** `relations` holds the tables, and the views that have been written, by their names here. */
  constructor(
    private readonly rules: NameRules,
    readonly relations: ReadonlyMap<string, Relation>,
  ) {
    this.aliasSpace = new Namespace(rules)
    // Under RECURSIVE a CTE would hide a table of its name even from the CTEs before it.
    this.cteSpace = new Namespace(
      rules,
      Array.from(relations.values(), ({ name }) => name),
    )
  }

  relation(source: ResolvedSource & { kind: 'table' | 'view' | 'cte' }): string {
    if (source.kind !== 'cte') return this.rules.quote(this.declared(source).name)
    return this.ctes.get(source.cte) ?? giveUp(untranslatable.syntax('with'))
  }

  alias(source: ResolvedSource): string {
    const alias = this.aliases.get(source) ?? this.rules.quote(this.aliasSpace.take(source.name ?? 'derived'))
    this.aliases.set(source, alias)
    return alias
  }

  cte(cte: Cte): string {
    const name = this.ctes.get(cte) ?? this.rules.quote(this.cteSpace.take(cte.name.text))
    this.ctes.set(cte, name)
    return name
  }

  results(columns: readonly { readonly name: string }[]): string[] {
    const names = new Namespace(this.rules)
    return columns.map(({ name }) => this.rules.quote(names.take(name)))
  }

  column({ source, index }: SourceBinding, printer: Printer): Sql {
    const declared =
      source.kind === 'table' || source.kind === 'view' ? this.declared(source).columns[index] : undefined
    const name = declared
      ? this.rules.quote(declared.name)
      : (source.kind === 'cte' ? cteColumns(source.cte, printer) : this.results(source.columns))[index]
    const sql = printer.inTable ? `${name}` : `${this.alias(source)}.${name}`
    return declared?.asText ? castTo('real', ofType(sql, 'decimal'), printer) : { sql }
  }

  private declared(source: ResolvedSource & { kind: 'table' | 'view' }): Relation {
    const { name } = source.kind === 'table' ? source.table : source.view
    return this.relations.get(name) ?? giveUp(untranslatable.missingView(name))
  }
}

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
