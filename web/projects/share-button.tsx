import { signal } from '@preact/signals'
import type { JSX } from 'preact'
import type { Session } from '../session/session'
import { Icon } from '../ui/icon'
import { lazy } from '../ui/lazy'

const ShareDialog = lazy(async () => (await import('./share-dialog')).ShareDialog)

/** Replacing the links opens a new session, and the dialog carries over to show them. */
const sharing = signal<{ readonly session: Session; readonly areLinksNew?: boolean } | undefined>(undefined)

export function ShareButton({ session }: { readonly session: Session }): JSX.Element {
  function open(): void {
    sharing.value = { session }
  }
  function showNewLinks(next: Session): void {
    sharing.value = { session: next, areLinksNew: true }
  }
  function close(): void {
    sharing.value = undefined
  }
  return (
    <>
      <button type="button" class="button quiet" aria-haspopup="dialog" onClick={open}>
        <Icon name="link" /> <span class="wide-label">Share</span>
      </button>
      {sharing.value?.session === session && (
        <ShareDialog {...sharing.value} onReplaced={showNewLinks} onClose={close} />
      )}
    </>
  )
}
