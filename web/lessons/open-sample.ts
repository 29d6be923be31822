import { ConnectionError } from '../client/http'
import { projectApi } from '../client/project-api'
import { openProject } from '../session/current-session'
import { guideOf } from './guide'
import type { Sample } from './samples'
import cafe from './samples/cafe.sql?url&no-inline'
import shelter from './samples/shelter.sql?url&no-inline'
import space from './samples/space.sql?url&no-inline'

const urls: Record<Sample['id'], string> = { cafe, shelter, space }

/** Makes a project of the sample. The file is fetched first, so that a failure leaves no empty project behind. */
export async function openSample(sample: Sample): Promise<void> {
  const response = await fetch(urls[sample.id]).catch(() => undefined)
  if (!response?.ok) throw new ConnectionError()
  const script = await response.text()
  const session = openProject({ mode: 'advanced', create: (mode) => projectApi.create({ name: sample.title, mode }) })
  guideOf(session).withdraw()
  await session.perform(`Load the sample “${sample.title}”`, (link, requestId) =>
    projectApi.importFile(link, `${sample.id}.sql`, script, requestId),
  )
}
