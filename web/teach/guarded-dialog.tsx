import type { ComponentChildren, JSX } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import { Confirmation } from '../ui/confirmation'
import { Dialog } from '../ui/dialog'

interface GuardedDialogProps {
  readonly title: string
  readonly isEdited: () => boolean
  readonly onClose: () => void
  /** `leave` is for a Cancel button. */
  readonly children: (leave: () => void) => ComponentChildren
}

/** A wide dialog that asks before it discards what was typed into it. */
export function GuardedDialog({ title, isEdited, onClose, children }: GuardedDialogProps): JSX.Element {
  const content = useRef<HTMLDivElement>(null)
  const [isLeaving, setLeaving] = useState(false)
  function stay(): void {
    setLeaving(false)
    // A phone's back gesture closes the dialog without asking.
    content.current?.closest<HTMLDialogElement>('dialog:not([open])')?.showModal()
  }
  const leave = (): void => (isEdited() ? setLeaving(true) : onClose())
  useLayoutEffect(() => {
    // Left to the browser, Escape would close the dialog before anyone could ask.
    function onEscape(event: KeyboardEvent): void {
      if (event.key !== 'Escape' || event.defaultPrevented) return
      event.preventDefault()
      if (isLeaving) stay()
      else leave()
    }
    document.addEventListener('keydown', onEscape)
    return () => document.removeEventListener('keydown', onEscape)
  })
  return (
    <>
      <Dialog title={title} size="wide" onClose={leave}>
        <div ref={content}>{children(leave)}</div>
      </Dialog>
      {isLeaving && (
        <Confirmation title="Discard your changes?" action="Discard" onConfirm={async () => onClose()} onClose={stay}>
          What you have written here is not saved yet.
        </Confirmation>
      )}
    </>
  )
}
