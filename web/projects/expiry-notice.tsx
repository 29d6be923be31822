import type { JSX } from 'preact'
import { projectApi } from '../client/project-api'
import type { Session } from '../session/session'
import { useTask } from '../ui/use-task'

export function ExpiryNotice({ session }: { readonly session: Session }): JSX.Element | null {
  const task = useTask()
  const link = session.link.value
  const expiresAt = session.project.value?.expiresAt
  if (!link || !expiresAt || session.isGone.value) return null
  const keep = async (): Promise<void> => {
    await projectApi.keep(link)
    session.project.value = await projectApi.describe(link)
  }
  const day = new Date(expiresAt).toLocaleDateString(undefined, { dateStyle: 'long' })
  return (
    <>
      <div class="notice warn">
        <p>This project is temporary. Unless it is used again, it will be deleted on {day}.</p>
        {!session.isReadOnly.value && (
          <button type="button" class="button small" aria-disabled={task.isBusy} onClick={() => task.run(keep)}>
            Keep it
          </button>
        )}
      </div>
      {task.failure}
    </>
  )
}
