import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import { addressOf } from '../client/link'
import type { Session } from '../session/session'
import { Confirmation } from '../ui/confirmation'
import { CopyField } from '../ui/copy-field'
import { Dialog } from '../ui/dialog'
import { Icon } from '../ui/icon'
import { replaceLinks } from './project-actions'
import { SnippetButton } from './snippet-button'
import './projects.css'

interface LinksProps {
  readonly session: Session
  readonly areLinksNew?: boolean
  /** Gets the session of the new edit link. */
  readonly onReplaced: (session: Session) => void
}

export function ShareDialog({ onClose, ...links }: LinksProps & { readonly onClose: () => void }): JSX.Element {
  return (
    <Dialog title="Share this project" onClose={onClose}>
      <Links {...links} />
    </Dialog>
  )
}

function Links({ session, areLinksNew, onReplaced }: LinksProps): JSX.Element {
  const [isAsking, setAsking] = useState(false)
  const link = session.link.value
  const project = session.project.value
  if (!link)
    return <p>There is nothing to share yet. Run a command or open a sample, and the project gets its links.</p>
  if (session.isGone.value) return <p>This link opens no project, so there is nothing to share.</p>
  if (!project) return <p class="soft">Loading the links…</p>
  const canEdit = project.access === 'edit'
  const viewAddress = addressOf({ id: link.id, key: project.viewKey ?? link.key })
  const replace = async (requestId: string): Promise<void> => {
    onReplaced(await replaceLinks(link, project, requestId))
  }
  return (
    <>
      <div class="notice">
        <Icon name="key" />
        <p>
          {areLinksNew
            ? 'These links are new, and the old ones no longer work. Keep a copy of the edit link.'
            : 'The link is the key. There are no accounts: anyone who has a link can use it, and a lost link can’t be recovered.'}
        </p>
      </div>
      <CopyField
        label="Read-only link"
        note="Lets people see the tables and sheets, run queries and fork their own copy."
        value={viewAddress}
      />
      {canEdit && (
        <CopyField label="Edit link" note="Lets people change or delete everything." value={addressOf(link)} />
      )}
      <SnippetButton template={viewAddress} />
      {canEdit && (
        <div class="replace-links">
          <p class="soft">Did a link reach the wrong person?</p>
          <button type="button" class="button" onClick={() => setAsking(true)}>
            Replace links
          </button>
        </div>
      )}
      {isAsking && (
        <Confirmation
          title="Replace both links?"
          action="Replace both links"
          onConfirm={replace}
          onClose={() => setAsking(false)}
        >
          The old links stop working for everyone, your own bookmarks included. The data stays as it is.
        </Confirmation>
      )}
    </>
  )
}
