import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { Description } from '../../src/durable/common/api-types'
import type { Link } from '../client/link'
import { openProject } from '../session/current-session'
import type { Session } from '../session/session'
import { Confirmation, ForgetConfirmation } from '../ui/confirmation'
import { useTask } from '../ui/use-task'
import { deleteProject, forkProject, removeFromBrowser, renameProject } from './project-actions'

interface OpenProjectActionsProps {
  readonly session: Session
  readonly link: Link
  readonly project: Description
  readonly onDone: () => void
}

export function OpenProjectActions({ session, link, project, onDone }: OpenProjectActionsProps): JSX.Element {
  const [name, setName] = useState(project.name)
  const [asking, setAsking] = useState<'delete' | 'forget'>()
  const task = useTask()
  const canEdit = project.access === 'edit'
  const stopAsking = (): void => setAsking(undefined)
  function rename(event: Event): void {
    event.preventDefault()
    void task.run(() => renameProject(session, name.trim()).then(onDone))
  }
  function forget(): Promise<void> {
    openProject()
    return removeFromBrowser(link)
  }
  return (
    <div class="open-project">
      <form class="field-row" onSubmit={rename}>
        <label class="field">
          Project name
          <input
            class="input"
            required
            readOnly={!canEdit}
            value={name}
            onInput={(event) => setName(event.currentTarget.value)}
          />
        </label>
        {canEdit && (
          <button type="submit" class="button" aria-disabled={task.isBusy}>
            Rename
          </button>
        )}
      </form>
      <div class="open-project-buttons">
        <button
          type="button"
          class="button"
          title="Make an independent copy"
          aria-disabled={task.isBusy}
          onClick={() => task.run((requestId) => forkProject(link, project, requestId))}
        >
          Fork
        </button>
        <button type="button" class="button" onClick={() => session.clearTranscript().then(onDone)}>
          Clear transcript
        </button>
        <button type="button" class="button" onClick={() => setAsking('forget')}>
          Forget
        </button>
        {canEdit && (
          <button type="button" class="button danger" onClick={() => setAsking('delete')}>
            Delete
          </button>
        )}
      </div>
      {task.failure}
      {asking === 'delete' && (
        <Confirmation
          title={`Delete “${project.name}”?`}
          action="Delete project"
          onConfirm={() => deleteProject(link)}
          onClose={stopAsking}
        >
          Its tables, rows and history are deleted for everyone who has a link. Undo can't bring them back.
        </Confirmation>
      )}
      {asking === 'forget' && <ForgetConfirmation name={project.name} onConfirm={forget} onClose={stopAsking} />}
    </div>
  )
}
