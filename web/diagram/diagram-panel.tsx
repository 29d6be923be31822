import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { Session } from '../session/session'
import { Dialog } from '../ui/dialog'
import { Icon } from '../ui/icon'
import { loadingNote } from '../ui/lazy'
import { DiagramView } from './diagram-view'
import '../schema/schema-panel.css'

export function DiagramPanel({ session }: { readonly session: Session }): JSX.Element {
  const [isEnlarged, setEnlarged] = useState(false)
  const link = session.link.value
  const project = session.project.value
  const isOpening = link && !project && !session.isGone.value
  if (!isOpening && !project?.schema.tables.length) {
    return (
      <div class="empty schema-empty">
        <Icon name="link" />
        <h2>Nothing to draw yet</h2>
        <p>Each table becomes a box here, and each relationship a line between two boxes.</p>
      </div>
    )
  }
  if (!link || !project) return loadingNote
  const shown = { schema: project.schema, projectId: link.id, projectName: project.name }
  return (
    <>
      <DiagramView {...shown} onEnlarge={() => setEnlarged(true)} />
      {isEnlarged && (
        <Dialog title={`Diagram of ${project.name}`} size="full" onClose={() => setEnlarged(false)}>
          <DiagramView {...shown} />
        </Dialog>
      )}
    </>
  )
}
