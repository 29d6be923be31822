import { parseSingleQuery, prepareSingleQuery } from '../commands/request/context'
import { placed } from '../commands/result'
import type { Query } from '../language/syntax/tree'
import { exerciseProblems, verdictText } from '../messages/exercises'
import { renderOutcome } from '../messages/render/render-outcome'
import { type Block, type Grid, type Problem, Refusal, refuse } from '../model/outcome'
import type { Workspace } from '../store/history/workspace'
import { previewCell } from '../store/writes/keys'
import { differences, meets, type ResultSet, resultOfQuery } from './compare'
import { type ExpectedResult, expectationOf } from './expectation'
import { removals, withPerturbedData } from './perturb'
import type { Verdict } from './verdict'

const shownRows = 10

const queryOf = (input: string): Query => parseSingleQuery(input, exerciseProblems.notOneQuery())

function attempted<T>(work: () => T): T | Refusal {
  try {
    return work()
  } catch (error) {
    if (error instanceof Refusal) return error
    throw error
  }
}

/** Refuses a solution that no answer could be checked against. */
export function verifySolution(workspace: Workspace, solution: string): void {
  const query = queryOf(solution)
  if (!meets(expectationOf(workspace, query), resultOfQuery(workspace, query)))
    refuse(exerciseProblems.unsteadySolution())
}

/** A fault of the solution's is never passed on, since its message could quote the solution. */
export function checkAnswer(workspace: Workspace, solutionText: string, input: string): Verdict {
  const exercise = attempted(() => {
    const solution = queryOf(solutionText)
    return { solution, expectation: expectationOf(workspace, solution) }
  })
  if (exercise instanceof Refusal) return verdictOf(verdictText.exerciseBroken)
  const given = attempted(() => {
    const answer = queryOf(input)
    return { answer, result: resultOfQuery(workspace, answer) }
  })
  if (given instanceof Refusal) {
    return verdictOf(verdictText.doesNotRun, { error: placed(given.problem, { start: 0, end: input.length }) }, input)
  }
  if (!meets(exercise.expectation, given.result)) return explainMiss(exercise.expectation, given.result)
  const isGeneral = holdsOnOtherData(workspace, exercise.solution, given.answer, given.result)
  return isGeneral ? { ...verdictOf(verdictText.correct), correct: true } : verdictOf(verdictText.onlyThisData)
}

/** Perturbs the data more and more, until a typed-out copy of the original result would be wrong. */
function holdsOnOtherData(workspace: Workspace, solution: Query, answer: Query, original: ResultSet): boolean {
  const sources = [...prepareSingleQuery(workspace, solution, 1).aliases.keys()]
  const tables = [...new Set(sources.flatMap((source) => (source.kind === 'table' ? [source.table] : [])))]
  for (const goes of removals) {
    const holds = withPerturbedData(workspace, tables, goes, (perturbed) => {
      const expectation = attempted(() => expectationOf(perturbed, solution))
      if (expectation instanceof Refusal) return undefined
      const result = attempted(() => resultOfQuery(perturbed, answer))
      if (result instanceof Refusal || !meets(expectation, result)) return false
      return meets(expectation, original) ? undefined : true
    })
    if (holds !== undefined) return holds
  }
  return true
}

function explainMiss({ result }: ExpectedResult, given: ResultSet): Verdict {
  if (result.columns.length !== given.columns.length)
    return verdictOf(verdictText.columnCount(result.columns.length, given.columns.length))
  const { missing, extra } = differences(result, given)
  if (missing.length + extra.length === 0) return verdictOf(verdictText.wrongOrder)
  // The solution's own headers may be pieces of its text.
  const anonymous = {
    ...result,
    columns: result.columns.map(({ type }, at) => ({ name: verdictText.column(at + 1), type })),
  }
  return verdictOf(verdictText.wrongRows(missing.length, extra.length), {
    missing: gridOf(anonymous, missing),
    extra: gridOf(given, extra),
  })
}

function gridOf({ columns, rows }: ResultSet, positions: readonly number[]): Grid | undefined {
  if (positions.length === 0) return undefined
  const values = positions
    .slice(0, shownRows)
    .map((row) => columns.map(({ type }, at) => previewCell(rows[row]?.[at] ?? null, type)))
  return { columns, values, ...(positions.length > shownRows && { more: positions.length - shownRows }) }
}

function verdictOf(
  verdict: string,
  parts: { missing?: Grid; extra?: Grid; error?: Problem } = {},
  input = '',
): Verdict {
  const blocks = (['missing', 'extra'] as const).flatMap((name): Block[] => {
    const grid = parts[name]
    return grid ? [{ kind: 'grid', title: verdictText[name], grid }] : []
  })
  return {
    correct: false,
    verdict,
    feedback: renderOutcome({ summary: verdict, blocks, error: parts.error }, input),
    ...parts,
  }
}
