import type { JSX } from 'preact'
import type { Link } from '../client/link'
import { openProject } from '../session/current-session'
import type { Session } from '../session/session'
import { useTask } from '../ui/use-task'
import { ExpiryNotice } from './expiry-notice'
import { forkProject } from './project-actions'
import { knownProjects } from './project-list'
import './projects.css'

/** Says when the link allows less than editing or won't last, and offers a way on. */
export function ProjectNotices({ session }: { readonly session: Session }): JSX.Element | null {
  const task = useTask()
  const link = session.link.value
  const project = session.project.value
  if (!link) return null
  const other = knownProjects.value.find(({ id, key }) => id === link.id && key !== link.key)
  if (session.isGone.value) {
    return (
      <div class="notice bad link-notice" role="alert">
        <p>This link opens no project. It may be incomplete or replaced by a newer one, or the project was deleted.</p>
        {other && <OpenButton link={other} label="Try this browser’s link" />}
        <OpenButton label="Start a new project" />
      </div>
    )
  }
  if (project?.access !== 'view') return <ExpiryNotice session={session} />
  return (
    <>
      <div class="notice link-notice">
        <p>This link is read-only. You can run queries, or fork a copy of your own.</p>
        {other?.access === 'edit' && <OpenButton link={other} label="Use your edit link" />}
        <button
          type="button"
          class="button small primary"
          aria-disabled={task.isBusy}
          onClick={() => task.run((requestId) => forkProject(link, project, requestId))}
        >
          Fork to edit
        </button>
      </div>
      {task.failure}
      <ExpiryNotice session={session} />
    </>
  )
}

function OpenButton({ link, label }: { readonly link?: Link; readonly label: string }): JSX.Element {
  return (
    <button type="button" class="button small" onClick={() => openProject({ link })}>
      {label}
    </button>
  )
}
