import { expect, test } from 'vitest'
import { helpTopics } from '../../src/engine/messages/help/topics'
import { usages } from '../../src/engine/messages/usage'
import { sqlFunctions } from '../../src/engine/model/functions/catalogue'
import { newProject } from '../support/project'

const commandsOf = (result) => result.blocks.flatMap((block) => (block.kind === 'commands' ? block.commands : []))
const names = [...new Set(helpTopics().map((topic) => topic.names[0]))]

test.each(['simple', 'advanced'])('every example of every topic runs in %s mode', { timeout: 60_000 }, async (mode) => {
  const project = await newProject({ mode })
  const { results } = await project.ok(names.map((name) => `help ${name}`).join(';\n'), mode)
  expect(results).toHaveLength(names.length)
  const demo = commandsOf(results[names.indexOf('demo')])
  await project.ok(demo.join(';\n'), mode)
  const failures = []
  for (const [at, result] of results.entries()) {
    const commands = commandsOf(result)
    expect(result.text).not.toMatch(/sqlite/i)
    if (names[at] === 'demo' || commands.length === 0) continue
    const onlyReads = commands.every((command) => /^:?(SELECT|WITH|VALUES|help|show|explain)\b/.test(command))
    const target = onlyReads ? project : await project.fork()
    const answer = await target.run(commands.join(';\n'), mode)
    if (!answer.ok || answer.results.length !== commands.length)
      failures.push(`${names[at]}: ${answer.results.at(-1).text}`)
  }
  expect(failures).toEqual([])
})

test('every command and every function has a topic', async () => {
  const project = await newProject()
  const wanted = [...Object.keys(usages), ...sqlFunctions.keys()]
  const { results } = await project.ok(wanted.map((name) => `help ${name}`).join(';\n'))
  expect(results).toHaveLength(wanted.length)
})

test('help gives an overview, lists the forms of a prefix and ignores case and arguments', async () => {
  const project = await newProject()
  expect((await project.ok('help', 'simple')).text).toContain('create table Friends with pk')
  expect((await project.ok('help add')).text).toMatch(/add column.*add constraint.*add 1:n relationship/s)
  expect((await project.ok('help CHANGE column Books')).text).toContain('--force-conversion')
})

test('SQL examples have a colon only in simple mode', async () => {
  const project = await newProject()
  expect(commandsOf((await project.ok('help round', 'simple')).results[0])).toEqual([':SELECT round(4.567, 1)'])
  expect(commandsOf((await project.ok('help round')).results[0])).toEqual(['SELECT round(4.567, 1)'])
})

test('an unknown topic suggests the nearest', async () => {
  const project = await newProject()
  expect((await project.fails('help slect')).error).toMatchObject({
    code: 'unknown_topic',
    suggestions: ['help select', 'help topics'],
  })
  expect((await project.fails('help __proto__')).error.suggestions).toEqual(['help topics'])
})
