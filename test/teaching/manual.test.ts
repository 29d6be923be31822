import { expect, test } from 'vitest'
import { newProject } from '../support/project'

const pages: Record<string, string> = import.meta.glob(['../../README.md', '../../docs/**/*.md'], {
  query: '?raw',
  import: 'default',
  eager: true,
})

const examples = Object.entries(pages)
  .map(([path, text]) => ({
    page: path.replace('../../', ''),
    fences: [...text.matchAll(/^ *```(playground|sql)\r?\n(.*?)^ *```/gms)],
  }))
  .filter(({ fences }) => fences.length > 0)

test('the reference pages have examples', () => {
  expect(examples.map(({ page }) => page)).toEqual(expect.arrayContaining(['docs/language.md', 'docs/sql.md']))
})

test.each(examples)('every example in $page runs, in order', async ({ fences }) => {
  const project = await newProject()
  for (const [, language, input] of fences) {
    const answer = await project.run(input, language === 'sql' ? 'advanced' : 'simple')
    expect(answer.ok, answer.text).toBe(true)
  }
})
