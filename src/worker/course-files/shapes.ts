import * as v from 'valibot'
import { limits } from '../../engine/model/limits'
import { exerciseSchema, unitSchema } from '../http/course-requests'
import { mode, name, text } from '../http/requests'

export const formatVersion = 1

// The fields and their limits are the API's. Every scalar arrives as the text that was written.
type Shape<Output> = v.GenericSchema<unknown, Output>
type Mapping<Entries extends v.ObjectEntries> = Shape<v.InferOutput<v.StrictObjectSchema<Entries, undefined>>>

/** A key without a value counts as left out. */
function mapping<Entries extends v.ObjectEntries>(entries: Entries): Mapping<Entries> {
  const keys = `The keys are ${Object.keys(entries).join(', ')}`
  const isMapping = (input: unknown): boolean => typeof input === 'object' && input !== null && !Array.isArray(input)
  return v.pipe(
    v.custom<object>(isMapping, `must be "key: value" lines. ${keys}`),
    v.transform((input): unknown => Object.fromEntries(Object.entries(input).filter(([, value]) => value))),
    v.strictObject(entries, ({ expected }) => (expected === 'never' ? `is not known. ${keys}` : 'is missing')),
  )
}

/** A number or a flag. Text that is neither is passed on, for `field` to refuse. */
function literal<Output>(
  field: v.OptionalSchema<v.GenericSchema<Output>, Output>,
): v.OptionalSchema<Shape<Output>, string> {
  const parsed = (input: unknown): unknown => {
    if (typeof input !== 'string') return input
    if (/^(true|false)$/i.test(input)) return input.toLowerCase() === 'true'
    return /^(\d+\.?\d*|\.\d+)(e-?\d+)?$/.test(input) ? Number(input) : input
  }
  const shape: Shape<Output> = v.pipe(v.unknown(), v.transform(parsed), field.wrapped as Shape<Output>)
  return v.optional(shape, String(field.default))
}

const { title, prompt, starter, hints, points, solution, datasets, judge, wrong } = exerciseSchema.entries
const exercise = mapping({
  title,
  prompt: v.optional(prompt, ''),
  starter,
  hints,
  points: literal(points),
  solution,
  datasets,
  judge,
  wrong,
})
const exercises = v.optional(v.array(exercise, 'must be a list of exercises, each after a dash'), [])

const { lateCredit, draft, ...unit } = unitSchema.entries
export const unitShape = mapping({ ...unit, late_credit: literal(lateCredit), draft: literal(draft), exercises })

const path = v.pipe(
  text,
  v.transform((written) =>
    written
      .replaceAll('\\', '/')
      .replace(/^\.\/|\/$/g, '')
      .normalize('NFC'),
  ),
)

export const indexShape = mapping({
  version: text,
  name,
  mode: v.optional(mode, 'simple'),
  template: v.optional(path),
  units: v.optional(
    v.pipe(
      v.array(path, 'must be a list of files, each after a dash'),
      v.maxLength(limits.units, `must have at most ${limits.units} items`),
    ),
    [],
  ),
  exercises,
})
