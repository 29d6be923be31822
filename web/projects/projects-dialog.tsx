import type { JSX } from 'preact'
import { useRef, useState } from 'preact/hooks'
import { SampleList } from '../lessons/sample-list'
import { openProject } from '../session/current-session'
import type { Session } from '../session/session'
import { ForgetConfirmation } from '../ui/confirmation'
import { Dialog } from '../ui/dialog'
import { Icon } from '../ui/icon'
import { CourseOffer } from './course-offer'
import { OpenProjectActions } from './open-project-actions'
import { removeFromBrowser } from './project-actions'
import { ProjectLink } from './project-link'
import { type KnownProject, knownProjects } from './project-list'

interface ProjectsDialogProps {
  readonly session: Session
  readonly onClose: () => void
}

export function ProjectsDialog({ session, onClose }: ProjectsDialogProps): JSX.Element {
  const [toForget, setToForget] = useState<KnownProject>()
  const newButton = useRef<HTMLButtonElement>(null)
  const link = session.link.value
  const project = session.isGone.value ? undefined : session.project.value
  const others = knownProjects.value.filter(({ key }) => !project || key !== link?.key)
  async function forget(known: KnownProject): Promise<void> {
    await removeFromBrowser(known)
    // The button that had the focus has gone with its row.
    requestAnimationFrame(() => newButton.current?.focus())
  }
  return (
    <>
      <Dialog title="Projects" onClose={onClose}>
        {link && project && <OpenProjectActions session={session} link={link} project={project} onDone={onClose} />}
        <div class="project-list-head">
          <h3>{project ? 'Also in this browser' : 'In this browser'}</h3>
          <button ref={newButton} type="button" class="button primary" onClick={() => openProject()}>
            <Icon name="plus" /> New project
          </button>
        </div>
        {others.length > 0 && (
          <ul class="project-list">
            {others.map((known) => (
              <li key={known.id}>
                <ProjectLink project={known} />
                <button
                  type="button"
                  class="button quiet small"
                  aria-label={`Forget ${known.name}`}
                  onClick={() => setToForget(known)}
                >
                  Forget
                </button>
              </li>
            ))}
          </ul>
        )}
        <p class="soft">
          Projects that you open are listed here, in this browser only. To reach one from anywhere else, keep its link
          from Share.
        </p>
        <div class="project-samples">
          <h3>Take the course, at your own pace</h3>
          <CourseOffer />
          <h3>Open a sample as a new project</h3>
          <SampleList />
        </div>
      </Dialog>
      {toForget && (
        <ForgetConfirmation
          name={toForget.name}
          onConfirm={() => forget(toForget)}
          onClose={() => setToForget(undefined)}
        />
      )}
    </>
  )
}
