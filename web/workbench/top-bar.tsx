import type { JSX } from 'preact'
import { FilesButton } from '../files/files-button'
import { ProjectButton } from '../projects/project-button'
import { ShareButton } from '../projects/share-button'
import type { Session } from '../session/session'
import { Icon } from '../ui/icon'
import { ThemeButton } from '../ui/theme-button'

export function TopBar({
  session,
  onImport,
  onSkip,
}: {
  readonly session: Session
  readonly onImport: () => void
  readonly onSkip: () => void
}): JSX.Element {
  const { canUndo, canRedo } = (!session.isReadOnly.value && session.project.value) || {}
  return (
    <header class="top-bar">
      <button type="button" class="button primary skip-button" onClick={onSkip}>
        Skip to the console
      </button>
      <h1 class="brand">
        <Icon name="database" />
        <span>RDBMS Playground</span>
      </h1>
      <ProjectButton session={session} />
      <div class="top-actions">
        <button
          type="button"
          class="button quiet"
          aria-disabled={!canUndo}
          onClick={() => canUndo && session.run('undo')}
        >
          <Icon name="undo" /> <span class="wide-label">Undo</span>
        </button>
        <button
          type="button"
          class="button quiet"
          aria-disabled={!canRedo}
          onClick={() => canRedo && session.run('redo')}
        >
          <Icon name="redo" /> <span class="wide-label">Redo</span>
        </button>
        <FilesButton session={session} onImport={onImport} />
        {!session.project.value?.course?.isTeacher && <ShareButton session={session} />}
        <ThemeButton />
      </div>
    </header>
  )
}
