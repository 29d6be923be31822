import { expect, test } from 'vitest'
import { restartObjects } from '../support/objects'
import { newProject } from '../support/project'

test('with short messages an error keeps its headline and position, and hint gives the rest', async () => {
  const project = await newProject()
  await project.ok('create table pets (name text); messages short')
  const { error, text } = await project.fails('select nmae from pets')
  expect(error).toEqual({ code: 'no_such_column', message: expect.any(String), span: { start: 7, end: 11 } })
  expect(text).not.toContain('Hint')
  await project.ok('messages verbose')
  await restartObjects()
  expect((await project.ok('hint')).text).toMatch(/nmae.*\bname\b/s)
  expect((await project.fails('select nmae from pets')).text).toContain('Hint')
})

test('without an error, following hint leads from an empty project to a query', async () => {
  const project = await newProject()
  const followed = []
  for (let step = 0; step < 4; step++) {
    const { commands } = (await project.ok('hint', 'simple')).results[0].blocks[0]
    await project.ok(commands.join('\n'), 'simple')
    followed.push(commands[0].split(' ').slice(0, 2).join(' '))
  }
  expect(followed).toEqual(['create table', 'add column', 'help insert', 'show data'])
})
