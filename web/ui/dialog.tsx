import type { ComponentChildren, JSX } from 'preact'
import { useId, useLayoutEffect, useRef } from 'preact/hooks'
import { Icon } from './icon'
import './dialog.css'

interface DialogProps {
  readonly title: string
  readonly size?: 'wide' | 'full'
  readonly onClose: () => void
  readonly children: ComponentChildren
}

/** Open for as long as it is rendered. The browser holds the focus inside it, and Escape closes it. */
export function Dialog({ title, size, onClose, children }: DialogProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null)
  const titleId = useId()
  useLayoutEffect(() => {
    const opener = document.activeElement
    dialog.current?.showModal()
    return () =>
      queueMicrotask(() => opener instanceof HTMLElement && document.activeElement === document.body && opener.focus())
  }, [])
  return (
    <dialog ref={dialog} class={`dialog ${size ?? ''}`} aria-labelledby={titleId} onClose={onClose}>
      <div class="dialog-head">
        <h2 id={titleId}>{title}</h2>
        <button type="button" class="button quiet square" aria-label="Close" onClick={onClose}>
          <Icon name="close" />
        </button>
      </div>
      <div class="dialog-body">{children}</div>
    </dialog>
  )
}
