import { quoteName, wordSet } from '../../model/names'
import type { Mode } from '../../model/outcome'
import type { Schema } from '../../model/schema'
import { scanToken } from '../lexer/scan-token'
import type { Token } from '../lexer/token'
import { commentsIn } from './highlight'
import { namesInReach, type ResultColumns } from './names-in-reach'
import { type Completion, optionsFor, type Place } from './options'
import { type Attempt, attempt, grammarsOf, isClosed, type Segment, segmentsOf, tokensOf } from './segments'

export type { Completion, CompletionKind } from './options'

/** The options replace the text from `from` to `to`. The editor narrows them by what is typed there. */
export interface Completions {
  readonly from: number
  readonly to: number
  readonly options: readonly Completion[]
}

/** The piece of text that is being typed. */
interface Stub {
  readonly from: number
  readonly to: number
  readonly kind: 'word' | 'quoted' | 'flag'
}

export type SchemaAfter = (earlier: readonly Segment[]) => Schema

const afterValues = wordSet('select returning update')

/** `schemaAfter` gives the schema that the text's earlier commands leave. */
export function completeIn(
  text: string,
  offset: number,
  mode: Mode,
  schemaAfter: SchemaAfter,
  resultOf: ResultColumns,
): Completions {
  const at = Math.max(0, Math.min(offset || 0, text.length))
  const stub = stubAt(text, at, mode)
  if (!stub) return { from: at, to: at, options: [] }
  const { from, to } = stub
  const before = text.slice(0, from)
  const segments = segmentsOf(before, mode)
  const last = segments.at(-1)
  const open = last && !isClosed(before, last, from) ? last : undefined
  const expected = schemaAfter(segments.filter((segment) => segment !== open))
  const options = open ? optionsAt(text, open.start, stub, open.mode, expected, resultOf) : []
  if (!open || (open.statement && /[\n\r]/.test(before.slice(open.end)))) {
    options.push(...optionsAt(text, from, stub, last?.nextMode ?? mode, expected, resultOf))
  }
  const capitals = wantsCapitals(text.slice(from, at), open ? scanToken(text, open.start).value : '')
  const distinct = new Map<string, Completion>()
  for (const option of options.flatMap((option) => fitted(option, stub, capitals))) {
    const key = `${option.kind} ${option.apply ?? option.label}`
    if (!distinct.has(key)) distinct.set(key, option)
  }
  return { from, to, options: [...distinct.values()] }
}

/** Nothing inside a string, number or comment. */
function stubAt(text: string, offset: number, mode: Mode): Stub | undefined {
  // Flags look like comments, so the tokens are read from the end of the last whole command.
  const start =
    segmentsOf(text.slice(0, offset), mode)
      .filter(({ end }) => end < offset)
      .at(-1)?.end ?? 0
  const token = tokensOf(text, { start, end: offset }).at(-1)
  const cardinality = /\b(?:add\s+(1:?n?)|create\s+(m:n?))$/i.exec(
    text.slice(Math.max(token ? token.start - 20 : offset, 0), offset),
  )
  const typed = token && token.end >= offset && token.kind !== 'string' && (cardinality?.[1] ?? cardinality?.[2])
  if (typed) return { from: offset - typed.length, to: offset, kind: 'word' }
  if (token && token.end >= offset && token.kind !== 'symbol') return stubOfToken(text, token, offset)
  const gapStart = Math.min(token?.end ?? start, offset)
  const comment = commentsIn(text, gapStart, scanToken(text, gapStart).start).find(
    ({ start, end }) => start < offset && (offset < end || (offset === end && text[start] !== '/')),
  )
  if (!comment) return { from: offset, to: offset, kind: 'word' }
  const flag = /^--[\w-]*/.exec(text.slice(comment.start, comment.end))?.[0] ?? ''
  const to = comment.start + flag.length
  return offset <= to ? { from: comment.start, to, kind: 'flag' } : undefined
}

function stubOfToken(text: string, { kind, start, end }: Token, offset: number): Stub | undefined {
  if (kind === 'word') return { from: start, to: end, kind }
  if (!/["`[]/.test(text.charAt(start)) || (kind === 'quoted' && offset === end)) return undefined
  return { from: start, to: kind === 'quoted' ? end : offset, kind: 'quoted' }
}

/** What the mode's grammars would take next, in the command that begins at `start`. */
function optionsAt(
  text: string,
  start: number,
  { from, to }: Stub,
  mode: Mode,
  schema: Schema,
  resultOf: ResultColumns,
): Completion[] {
  const before = text.slice(0, from)
  const attempts = grammarsOf(mode)
    .map((grammar) => attempt(before, start, grammar))
    .filter(({ token }) => token.kind === 'end')
  if (attempts.length === 0) return []
  // A name in place of the stub lets the rest of the command be read as it is meant.
  const patched = `${before}_${text.slice(to)}`
  const end = start + (segmentsOf(patched.slice(start), 'advanced')[0]?.end ?? 0)
  const scope = namesInReach(patched, { start, end: Math.max(end, from) }, from, schema, resultOf)
  const levels = scope.levels.map((sources) => sources.filter((source) => source.start !== from))
  const previous = tokensOf(before, { start, end: from }).at(-1)?.key ?? ''
  return attempts.flatMap((tried) => {
    const { grammar, expected } = tried
    const defined = definedColumns(before, tried)
    const isInValues = tried.uses.some(
      (use) => use.role === 'keyword' && /^values$/i.test(before.slice(use.start, use.end)),
    )
    const place: Place = {
      schema,
      scope: { ...scope, levels },
      grammar,
      offset: from,
      previous,
      defined,
      isInValues: isInValues && !tokensOf(before, { start, end: from }).some(({ key }) => afterValues.has(key)),
      table: targetOf(before, tried),
    }
    return expected.flatMap((expectation) => optionsFor(expectation, place))
  })
}

/** The columns that a command has defined so far, which the schema does not know yet. */
function definedColumns(text: string, { uses }: Attempt): string[] {
  const isType = (at: number): boolean => uses[at]?.role === 'type'
  return uses
    .filter(
      ({ role }, at) => role === 'new-name' && (isType(at + 1) || (uses[at + 1]?.role === 'symbol' && isType(at + 2))),
    )
    .map(({ start }) => scanToken(text, start).value)
}

/** The first table that a command names. */
function targetOf(text: string, { uses }: Attempt): string | undefined {
  const use = uses.find(({ role }) => role === 'table')
  return use && scanToken(text, use.start).value
}

/** Keywords follow the case of what is typed of them, or else that of the command's first word. */
function wantsCapitals(typed: string, firstWord: string): boolean {
  const sample = /[a-z]/i.test(typed) ? typed : firstWord
  return /[A-Z]/.test(sample) && !/[a-z]/.test(sample)
}

function fitted(option: Completion, stub: Stub, capitals: boolean): Completion[] {
  const { kind, label, apply } = option
  if (stub.kind === 'flag') return kind === 'flag' ? [option] : []
  const isWord = kind === 'keyword' || kind === 'type' || kind === 'function'
  if (stub.kind === 'quoted') {
    // The label holds the quotes, since the editor matches it against the typed opening quote.
    return isWord || kind === 'flag' || kind === 'join'
      ? []
      : [{ ...option, label: quoteName(label), apply: undefined }]
  }
  return [isWord && capitals ? { ...option, label: label.toUpperCase(), apply: apply?.toUpperCase() } : option]
}
