import { test } from 'vitest'
import { api } from '../support/project'
import { college, collegeCases } from './college'
import { type Ask, expectSoundGrading } from './mutation'

const ask: Ask = async (path, key, json) => (await api(path, { key, json })).json()

test('mutants of a solution are caught with real counterexamples, and its equivalent forms are accepted', async ({
  annotate,
}) => {
  const course = await ask('/api/courses', undefined, { name: 'College', setup: college })
  await annotate(await expectSoundGrading(ask, 'College', course, collegeCases))
})
