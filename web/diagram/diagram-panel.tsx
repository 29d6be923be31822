import type { JSX } from 'preact'
import { useEffect, useState } from 'preact/hooks'
import type { Session } from '../session/session'
import { Dialog } from '../ui/dialog'
import { Icon } from '../ui/icon'
import '../schema/schema-panel.css'

type DrawingCode = typeof import('./diagram-view')

/** The layout library and the drawing code are fetched when the panel is first opened. */
export function DiagramPanel({ session }: { readonly session: Session }): JSX.Element {
  const [code, setCode] = useState<DrawingCode | 'failed'>()
  const [isEnlarged, setEnlarged] = useState(false)
  useEffect(() => {
    import('./diagram-view').then(
      ({ DiagramView }) => setCode({ DiagramView }),
      () => setCode('failed'),
    )
  }, [])

  const project = session.project.value
  const isOpening = session.link.value && !project && !session.isGone.value
  if (!isOpening && !project?.schema.tables.length) {
    return (
      <div class="empty schema-empty">
        <Icon name="link" />
        <h2>Nothing to draw yet</h2>
        <p>Each table becomes a box here, and each relationship a line between two boxes.</p>
      </div>
    )
  }
  // A browser remembers a failed import until the page is loaded again.
  if (code === 'failed')
    return (
      <p class="empty" role="alert">
        The diagram could not be loaded. Check the connection, then reload the page.
      </p>
    )
  if (!code || !project) return <p class="empty">Loading…</p>
  return (
    <>
      <code.DiagramView schema={project.schema} projectName={project.name} onEnlarge={() => setEnlarged(true)} />
      {isEnlarged && (
        <Dialog title={`Diagram of ${project.name}`} size="full" onClose={() => setEnlarged(false)}>
          <code.DiagramView schema={project.schema} projectName={project.name} />
        </Dialog>
      )}
    </>
  )
}
