import fc from 'fast-check'
import { expect, test } from 'vitest'
import { helpTopics } from '../../src/engine/messages/help/topics'
import { newProject } from '../support/project'

const SEED = 1
const COMMANDS_PER_MODE = 400
const COMMANDS_PER_PROJECT = 50

const wordsOf = (command) => command.match(/'[^']*'|--[\w-]+|[\w.:]+|\S/g)
const topics = helpTopics().filter((topic) => topic.examples?.length || topic.sql?.length)
const examplesOf = (topic) => [...(topic.examples ?? []), ...(topic.sql ?? [])]
/** Help has a valid example of every kind of command, over the tables of its demo. */
const valid = topics.flatMap(examplesOf).map(wordsOf)

const awkward = [
  ...`( ) , ; : . * - ' " \` [ /* -- \\ ? $1 null not default distinct __proto__ constructor rowid 😀 \0 "" ''`.split(
    ' ',
  ),
  ..."0 -1 1.5 1e999 9223372036854775808 x'f' x'00' '2023-02-30' count(*) (select) (1,2) text blob serial".split(' '),
  '(select 1, 2)',
  'row_number() over ()',
]
const word = fc.oneof(fc.constantFrom(...awkward), fc.constantFrom(...new Set(valid.flat())))
const edit = fc.record({ at: fc.nat(), removed: fc.nat(2), added: fc.array(word, { maxLength: 1 }) })
const mutated = fc
  .tuple(fc.constantFrom(...valid), fc.array(edit, { minLength: 1, maxLength: 2 }), fc.constantFrom('', '', ':'))
  .map(([words, edits, prefix]) => {
    const apply = (sofar, { at, removed, added }) => sofar.toSpliced(at % (sofar.length + 1), removed, ...added)
    return prefix + edits.reduce(apply, words).join(' ')
  })

/** Most edits break the grammar. One that swaps a word for another of its kind reaches the commands themselves. */
const kinds = [/^(-?\d|'|x'|null$)/, /^[A-Z][a-z]\w*$/, /^[a-z_]+$/].map((kind) => ({
  kind,
  words: [...new Set([...awkward, ...valid.flat()])].filter((candidate) => kind.test(candidate)),
}))
const swapped = fc.tuple(fc.constantFrom(...valid), fc.nat(), fc.nat()).map(([words, at, choice]) => {
  const index = words.length - 1 - (at % Math.max(1, words.length - 2))
  const others = kinds.find(({ kind }) => kind.test(words[index]))?.words ?? [words[index]]
  return words.with(index, others[choice % others.length]).join(' ')
})

async function contentsOf(project) {
  const { 'history.log': _log, ...files } = await project.files()
  return { info: await project.info(), files }
}

test.each(['simple', 'advanced'])('no mutated command breaks %s mode, and a refusal changes nothing', async (mode) => {
  const demo = await newProject()
  await demo.ok(examplesOf(topics.find((topic) => topic.names[0] === 'demo')).join(';\n'))
  const options = { seed: SEED + mode.length, numRuns: COMMANDS_PER_MODE, unbiased: true }
  const inputs = fc.sample(fc.oneof(mutated, swapped), options)
  const faults = []
  let accepted = 0
  for (let start = 0; start < inputs.length; start += COMMANDS_PER_PROJECT) {
    const project = await demo.fork()
    let { revision } = await project.info()
    const refused = []
    for (const input of inputs.slice(start, start + COMMANDS_PER_PROJECT)) {
      // `run` throws on any status but 200.
      const answer = await project.run(input, mode)
      const error = answer.results.at(-1)?.error
      if (error?.code === 'internal_error' || /sqlite/i.test(answer.text)) faults.push(`${input}\n${answer.text}`)
      if (error && answer.results.length === 1) {
        expect(answer.revision, input).toBe(revision)
        refused.push(input)
      }
      if (answer.ok) accepted++
      revision = answer.revision
    }
    // The revision is only the project's own word for it.
    let before = await contentsOf(project)
    for (const input of refused.filter((candidate) =>
      /^:?(insert|update|delete|alter|add|change|drop)/i.test(candidate),
    )) {
      const { results } = await project.run(input, mode)
      const after = await contentsOf(project)
      if (!results[0].ok) expect(after, input).toEqual(before)
      before = after
    }
  }
  expect(faults).toEqual([])
  expect(accepted).toBeGreaterThan(COMMANDS_PER_MODE / 20)
})
