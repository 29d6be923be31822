import * as v from 'valibot'
import { comparableName } from '../../durable/course/roster'
import { limits } from '../../engine/model/limits'
import { mode, name, required, text } from './requests'

const passage = (longest: number): v.GenericSchema<string> =>
  v.pipe(text, v.maxLength(longest, `must have at most ${longest.toLocaleString('en')} characters`))

const student = v.pipe(
  name,
  v.check((value) => comparableName(value) !== '', 'must not be empty'),
)

const solution = v.pipe(
  passage(limits.solutionLength),
  v.check((value) => value.trim() !== '', 'must not be empty'),
)

export const courseSchema = v.object({ name, setup: v.optional(text, ''), mode: v.optional(mode, 'simple') }, required)
export const joinSchema = v.object({ student }, required)
export const exerciseSchema = v.object({ title: name, prompt: passage(limits.promptLength), solution }, required)
export const exerciseChangesSchema = v.partial(exerciseSchema)

export type CourseRequest = v.InferOutput<typeof courseSchema>
