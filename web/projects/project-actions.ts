import type { Description } from '../../src/durable/common/api-types'
import type { Link } from '../client/link'
import { projectApi } from '../client/project-api'
import { forgetGuide } from '../lessons/guide'
import { openProject } from '../session/current-session'
import type { Session } from '../session/session'
import { clearTranscript } from '../session/transcript-store'
import { forgetProject, rememberProject } from './project-list'

const longestForkedName = 80

export async function renameProject(session: Session, name: string): Promise<void> {
  await projectApi.rename(await session.requireLink(), name)
  await session.changed()
}

export async function forkProject(link: Link, project: Description, requestId: string): Promise<void> {
  const name = `${[...project.name].slice(0, longestForkedName).join('')} (copy)`
  const { id, key } = await projectApi.fork(link, name, requestId)
  rememberProject({ id, key }, { name, access: 'edit' })
  openProject({ link: { id, key } })
}

export async function deleteProject(link: Link): Promise<void> {
  await projectApi.delete(link)
  openProject()
  await removeFromBrowser(link)
}

/** Leaves the project on the server as it is. */
export async function removeFromBrowser(link: Link): Promise<void> {
  forgetProject(link)
  forgetGuide(link)
  await clearTranscript(link)
}

/** Resolves to the session of the new edit link. */
export async function replaceLinks(link: Link, { name }: Description, requestId: string): Promise<Session> {
  const { id, key } = await projectApi.rotateKeys(link, requestId)
  rememberProject({ id, key }, { name, access: 'edit' })
  return openProject({ link: { id, key } })
}
