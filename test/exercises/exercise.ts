import { expect } from 'vitest'
import type { Difference, Verdict } from '../../src/engine/grading/verdict'
import { newCourse } from '../support/course'
import { jsonOf } from '../support/project'

/** A course with one exercise and one student. */
export async function newExercise(setup: string, solution: string, more: object = {}) {
  const course = await newCourse(setup)
  const id = await course.addExercise({ solution, ...more })
  const student = await course.join('A')
  const check = (input: string): Promise<Verdict> =>
    jsonOf(student.request(`/exercises/${id}/check`, { json: { input } }))
  return { course, id, check, student, template: course.template }
}

export interface Answers {
  readonly solution: string
  readonly right?: readonly string[]
  readonly wrong?: Readonly<Record<string, Difference>>
}

/** The template must come out of it untouched. */
export async function expectVerdicts(setup: string, { solution, right = [], wrong = {} }: Answers, more?: object) {
  const { check, template } = await newExercise(setup, solution, more)
  const before = [await template.files(), await template.info()]
  for (const input of [solution, ...right]) expect.soft((await check(input)).feedback, input).toMatch(/^Correct/)
  for (const [input, difference] of Object.entries(wrong)) {
    const verdict = await check(input)
    expect.soft(verdict.difference, `${input}\n${verdict.feedback}`).toBe(difference)
  }
  expect([await template.files(), await template.info()]).toEqual(before)
}
