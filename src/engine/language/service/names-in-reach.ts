import { findNamed, wordSet } from '../../model/names'
import type { Span } from '../../model/outcome'
import type { Schema } from '../../model/schema'
import type { Token } from '../lexer/token'
import { isName } from '../parser/atoms'
import { tokensOf } from './segments'

// A command that is being typed rarely parses, so its tables are found from its tokens and brackets alone.

export interface ColumnInReach {
  readonly name: string
  readonly type?: string
}

export interface SourceInReach {
  /** The alias, or else the declared name. */
  readonly name: string
  readonly table?: string
  readonly columns: readonly ColumnInReach[]
  readonly start: number
}

export interface NamesInReach {
  /** The sources of the query at the cursor, then those of each query around it. */
  readonly levels: readonly (readonly SourceInReach[])[]
  readonly ctes: readonly string[]
  /** The names that the innermost select gives its results, when the cursor is past them. */
  readonly aliases: readonly string[]
}

/** The columns of a query. It is passed in, so that the page can complete words before it has fetched the resolver. */
export type ResultColumns = (query: string, schema: Schema) => readonly ColumnInReach[] | undefined

/** A token, or a pair of brackets with what they hold. */
interface Piece extends Span {
  readonly token: Token
  readonly inside?: readonly Piece[]
}

const setOperators = wordSet('union intersect except')
const afterFrom = wordSet('where group having order limit window returning set select values')
const notAliases = wordSet(
  'left right full inner outer cross natural offset fetch returning window add drop alter rename',
)

export function namesInReach(
  text: string,
  command: Span,
  offset: number,
  schema: Schema,
  resultOf: ResultColumns,
): NamesInReach {
  const levels: SourceInReach[][] = []
  const ctes = new Map<string, string | undefined>()
  let aliases: string[] = []
  const columnsOf = (source: string): readonly ColumnInReach[] => {
    const definitions = [...ctes.values()].filter(Boolean).join(', ')
    const query = `select * from ${source}`
    return (definitions && resultOf(`with ${definitions} ${query}`, schema)) || resultOf(query, schema) || []
  }
  const holdsCursor = ({ start, end, inside }: Piece): boolean => inside !== undefined && start < offset && offset < end
  let pieces: readonly Piece[] | undefined = piecesOf(tokensOf(text, command))
  for (let depth = 0; pieces && depth < 50; depth++) {
    for (const { name, span, body } of ctesIn(pieces)) {
      // Inside a recursive CTE, its first term gives its columns.
      const union = body.inside?.find(({ token }) => token.key === 'union' && token.end < offset)
      const sofar = union && `${text.slice(span.start, union.start)})`
      if (span.start < offset) ctes.set(name, holdsCursor(body) ? sofar : text.slice(span.start, span.end))
    }
    const term = termAt(pieces, offset)
    const sources = sourcesIn(term).map(({ source, alias }): SourceInReach => {
      const table =
        source.inside || ctes.has(source.token.value) ? undefined : findNamed(schema.tables, source.token.value)
      const columns = table?.columns ?? (holdsCursor(source) ? [] : columnsOf(text.slice(source.start, source.end)))
      const name = alias ?? table?.name ?? (source.inside ? '' : source.token.value)
      return { name, table: table?.name, columns, start: source.start }
    })
    if (sources.length > 0 || term.some(({ token }) => token.key === 'select')) {
      levels.unshift(sources)
      aliases = aliasesIn(term, offset)
    }
    pieces = pieces.find(holdsCursor)?.inside
  }
  return { levels, ctes: [...ctes.keys()], aliases }
}

/** A bracket that is never closed runs on for ever. */
function piecesOf(tokens: readonly Token[]): Piece[] {
  const top: Piece[] = []
  const open: { token: Token; start: number; end: number; inside: Piece[] }[] = []
  for (const token of tokens) {
    const siblings = open.at(-1)?.inside ?? top
    if (token.key === '(') {
      const group = { token, start: token.start, end: Number.POSITIVE_INFINITY, inside: [] }
      siblings.push(group)
      open.push(group)
    } else if (token.key === ')') {
      const group = open.pop()
      if (group) group.end = token.end
    } else siblings.push({ token, start: token.start, end: token.end })
  }
  return top
}

/** Finds each `name [(columns)] AS (…)`. */
function ctesIn(pieces: readonly Piece[]): { name: string; span: Span; body: Piece }[] {
  if (!pieces.some(({ token }) => token.key === 'with')) return []
  return pieces.flatMap((body, at) => {
    if (!body.inside || pieces[at - 1]?.token.key !== 'as') return []
    const nameAt = pieces[at - 2]?.inside ? at - 3 : at - 2
    const name = pieces[nameAt]
    if (!name || !['with', 'recursive', ','].includes(pieces[nameAt - 1]?.token.key ?? '')) return []
    return [{ name: name.token.value, span: { start: name.start, end: body.end }, body }]
  })
}

/** The one term of a compound that holds the cursor. An INSERT's own table is out of its query's sight. */
function termAt(pieces: readonly Piece[], offset: number): readonly Piece[] {
  let from = 0
  for (const [at, { token }] of pieces.entries()) {
    if (!setOperators.has(token.key) && token.key !== 'select') continue
    if (token.start >= offset) return pieces.slice(from, at)
    from = at
  }
  return pieces.slice(from)
}

function sourcesIn(pieces: readonly Piece[]): { source: Piece; alias?: string }[] {
  const keyAt = (at: number): string => pieces[at]?.token.key ?? ''
  const nameAt = (at: number): string | undefined => {
    const token = pieces[at]?.token
    return token && isName(token) && !notAliases.has(token.key) ? token.value : undefined
  }
  const hasFrom = ['select', 'delete', 'update'].some((word) => pieces.some(({ token }) => token.key === word))
  let inFrom = false
  return pieces.flatMap((source, at) => {
    const before = keyAt(at - 1)
    if (before === 'from' && hasFrom && keyAt(at - 2) !== 'distinct') inFrom = true
    else if (afterFrom.has(before)) inFrom = false
    const isListed = inFrom && (['from', 'join', ','].includes(before) || (before === 'using' && !source.inside))
    const isTarget = ['update', 'into', 'table'].includes(before) || (before === 'data' && keyAt(at - 2) === 'show')
    if (!(isListed && source.inside) && !((isListed || isTarget) && isName(source.token))) return []
    return [{ source, alias: before === 'table' ? undefined : nameAt(keyAt(at + 1) === 'as' ? at + 2 : at + 1) }]
  })
}

function aliasesIn(pieces: readonly Piece[], offset: number): string[] {
  const from = pieces.findIndex(({ token }) => token.key === 'from')
  if (!pieces.some(({ token }) => ['group', 'having', 'order'].includes(token.key) && token.start < offset)) return []
  return pieces.flatMap(({ token }, at) =>
    at < from && pieces[at - 1]?.token.key === 'as' && isName(token) ? [token.value] : [],
  )
}
