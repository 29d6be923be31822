import type { ComponentChildren, JSX } from 'preact'
import { useRef } from 'preact/hooks'
import { Dialog } from '../ui/dialog'
import { Icon } from '../ui/icon'

interface ProjectorDialogProps {
  readonly title: string
  readonly onClose: () => void
  readonly children: ComponentChildren
}

/** For the class to see. It covers the roster, and in full screen also the address bar, which holds the key. */
export function ProjectorDialog({ title, onClose, children }: ProjectorDialogProps): JSX.Element {
  const slide = useRef<HTMLDivElement>(null)
  return (
    <Dialog title={title} size="full" onClose={onClose}>
      {document.fullscreenEnabled && (
        <div class="button-row">
          <button type="button" class="button" onClick={() => slide.current?.requestFullscreen()}>
            <Icon name="expand" /> Full screen
          </button>
          <p class="field-note">Hides the address bar, which shows your key.</p>
        </div>
      )}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <div ref={slide} class="slide" tabIndex={0}>
        {children}
      </div>
    </Dialog>
  )
}
