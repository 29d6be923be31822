import type { ComponentChildren, JSX } from 'preact'
import { Dialog } from './dialog'
import { useTask } from './use-task'

interface ConfirmationProps {
  readonly title: string
  /** The label of the button that goes ahead. */
  readonly action: string
  readonly onConfirm: (requestId: string) => Promise<unknown>
  readonly onClose: () => void
  readonly children: ComponentChildren
}

/** Asks before something that undo can't take back. It stays open if that fails. */
export function Confirmation({ title, action, onConfirm, onClose, children }: ConfirmationProps): JSX.Element {
  const task = useTask()
  return (
    <Dialog title={title} onClose={onClose}>
      <p>{children}</p>
      {task.failure}
      <div class="dialog-actions">
        <button type="button" class="button" onClick={onClose}>
          Cancel
        </button>
        <button
          type="button"
          class="button danger"
          aria-disabled={task.isBusy}
          onClick={() => task.run((requestId) => onConfirm(requestId).then(onClose))}
        >
          {action}
        </button>
      </div>
    </Dialog>
  )
}

type ForgetProps = Pick<ConfirmationProps, 'onConfirm' | 'onClose'> & { readonly name: string }

export function ForgetConfirmation({ name, ...handlers }: ForgetProps): JSX.Element {
  return (
    <Confirmation title={`Forget “${name}”?`} action="Forget project" {...handlers}>
      This browser drops its link and its transcript. The project is not deleted, but you will need a copy of the link
      to open it again.
    </Confirmation>
  )
}
