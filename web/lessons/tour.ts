import type { Schema } from '../../src/engine/model/schema'
import type { Entry } from '../session/entry'

export interface Step {
  /** Backticks mark code. */
  readonly text: string
  readonly command: string
  /** Commands that go first, for as long as the schema lacks what they make. */
  readonly preparation?: (schema: Schema) => readonly string[]
  /** Other inputs that count, in lower case and without spaces or semicolons. */
  readonly accepts?: RegExp
  /** Replaces the text when the learner has gone a slightly different way. */
  readonly aside?: (schema: Schema) => string | undefined
  /** The step is a mistake, and is done when the command is refused with this code. */
  readonly failsWith?: string
}

/** Commands to try in order. The id is stored with a project's progress. */
export interface Tour {
  readonly id: string
  readonly title: string
  readonly steps: readonly Step[]
  readonly ending: Step
}

export function inputOf({ command, preparation }: Step, schema: Schema): string {
  return [...(preparation?.(schema) ?? []), command].join('\n')
}

export function completes({ input, results }: Entry, { command, accepts, failsWith }: Step): boolean {
  if (!results || results.at(-1)?.error?.code !== failsWith) return false
  const typed = squeezed(input)
  return typed === squeezed(command) || (accepts?.test(typed) ?? false)
}

function squeezed(input: string): string {
  return input.toLowerCase().replace(/[\s;]/g, '')
}
