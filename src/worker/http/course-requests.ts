import * as v from 'valibot'
import { comparableName } from '../../durable/course/roster'
import { judges } from '../../engine/grading/verdict'
import { limits } from '../../engine/model/limits'
import { mode, name, required, text } from './requests'

const most = { hints: 10, hintLength: 2_000, datasets: 5, datasetLength: 20_000, points: 1_000 }

const passage = (longest: number): v.GenericSchema<string> =>
  v.pipe(text, v.maxLength(longest, `must have at most ${longest.toLocaleString('en')} characters`))

const filled = (longest: number): v.GenericSchema<string> =>
  v.pipe(
    passage(longest),
    v.check((value) => value.trim() !== '', 'must not be empty'),
  )

const listOf = (item: v.GenericSchema<string>, longest: number): v.GenericSchema<string[]> =>
  v.pipe(v.array(item, 'must be a list of texts'), v.maxLength(longest, `must have at most ${longest} items`))

const student = v.pipe(
  name,
  v.check((value) => comparableName(value) !== '', 'must not be empty'),
)

const pointsRange = `must be a number from 0 to ${most.points.toLocaleString('en')}`

const fields = {
  title: name,
  prompt: passage(limits.promptLength),
  solution: filled(limits.solutionLength),
  datasets: listOf(filled(most.datasetLength), most.datasets),
  judge: v.picklist(judges, 'must be "any-data" or "template"'),
  unit: v.nullable(name),
  points: v.pipe(v.number(pointsRange), v.minValue(0, pointsRange), v.maxValue(most.points, pointsRange)),
  hints: listOf(filled(most.hintLength), most.hints),
  starter: passage(limits.solutionLength),
}

const marking = {
  solution: fields.solution,
  datasets: v.optional(fields.datasets, []),
  judge: v.optional(fields.judge, 'any-data'),
}

export const courseSchema = v.object({ name, setup: v.optional(text, ''), mode: v.optional(mode, 'simple') }, required)
export const joinSchema = v.object({ student }, required)
export const exerciseSchema = v.object(
  {
    ...fields,
    ...marking,
    unit: v.optional(fields.unit, null),
    points: v.optional(fields.points, 1),
    hints: v.optional(fields.hints, []),
    starter: v.optional(fields.starter, ''),
  },
  required,
)
export const exerciseChangesSchema = v.partial(v.object(fields, required))
export const previewSchema = v.object({ ...marking, input: v.optional(text) }, required)

export type CourseRequest = v.InferOutput<typeof courseSchema>
