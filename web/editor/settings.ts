import { Facet, StateEffect, StateField, type Transaction } from '@codemirror/state'
import type { SchemaAfter } from '../../src/engine/language/service/complete'
import type { ResultColumns } from '../../src/engine/language/service/names-in-reach'
import type { Mode } from '../../src/engine/model/outcome'
import { emptySchema, type Schema } from '../../src/engine/model/schema'

export interface Settings {
  readonly mode: Mode
  readonly schema: Schema
  readonly placeholder: string
}

export const changeSettings = StateEffect.define<Settings>()

export const settings = StateField.define<Settings>({
  create: () => ({ mode: 'simple', schema: emptySchema, placeholder: '' }),
  update: (value, { effects }) => effects.find((effect) => effect.is(changeSettings))?.value ?? value,
})

/** Whether the text, or what it is read against, has changed. */
export function changesMeaning({ docChanged, effects }: Transaction): boolean {
  return docChanged || effects.some((effect) => effect.is(changeSettings))
}

/** Longer text is read only in a pause, since reading it on each keystroke would be felt. */
export const longestReadAtOnce = 5_000

/** Longer text, such as a dump, gets no colours, completion or underlines. It still runs. */
export const longestRead = 200_000

interface Insight {
  /** What a text's earlier commands do to a schema. */
  readonly following: (schema: Schema) => SchemaAfter
  readonly resultColumns: ResultColumns
}

/** What completion learns from the checks. Until they have been fetched, it knows only the project's own tables. */
export const insight = Facet.define<Insight, Insight>({
  combine: ([given]) => given ?? { following: (schema) => () => schema, resultColumns: () => undefined },
})
