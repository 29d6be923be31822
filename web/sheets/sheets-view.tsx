import type { JSX } from 'preact'
import { useEffect, useMemo } from 'preact/hooks'
import type { Session } from '../session/session'
import { loadingNote } from '../ui/lazy'
import { LoadFailure } from '../ui/load-failure'
import { useLoaded } from '../ui/use-loaded'
import { SheetBook } from './sheet-book'
import { SheetControls } from './sheet-controls'
import { SheetEditor } from './sheet-editor'
import './sheets-view.css'

interface SheetsViewProps {
  readonly session: Session
  readonly isShown: boolean
}

export function SheetsView(props: SheetsViewProps): JSX.Element | null {
  const { link, project, isGone } = props.session
  // A project that this page has just made is described a moment later, and the editor must stay meanwhile.
  const isOpening = useMemo(() => link.peek() !== undefined, []) && !project.value
  if (!isOpening) return <OpenSheets {...props} />
  return isGone.value ? <div class="view" /> : loadingNote
}

function OpenSheets({ session, isShown }: SheetsViewProps): JSX.Element {
  const book = useMemo(() => new SheetBook(session), [session])
  const fetching = useLoaded(async () => book.isOutdated.value && book.fetch())
  const isReadOnly = session.isReadOnly.value
  const clash = book.clash.value
  useEffect(() => void fetching.reload(), [book.isOutdated.value, book.name.value, session.project.value?.revision])
  useEffect(() => book.claimDrafts(), [session.link.value])
  useEffect(() => {
    void book.save()
    document.addEventListener('visibilitychange', book.save)
    return () => document.removeEventListener('visibilitychange', book.save)
  }, [book])

  return (
    <div class="view sheets">
      {clash && (
        <div class="notice warn" role="alert">
          <p>
            “{clash.name}” was changed somewhere else while you typed. Nothing was overwritten: your text is now the
            sheet “{clash.copy}”.
          </p>
          <button type="button" class="button small" onClick={() => book.acknowledgeClash()}>
            OK
          </button>
        </div>
      )}
      {book.failure.value && (
        <p class="notice bad" role="alert">
          {book.failure.value} Until it is saved, your text is only in this browser.
        </p>
      )}
      {session.project.value?.course?.role === 'template' && (
        <p class="notice">Students get a copy of these sheets when they join, so keep solutions out of them.</p>
      )}
      <LoadFailure of={fetching} />
      <SheetEditor session={session} book={book} isShown={isShown}>
        <SheetControls book={book} isReadOnly={isReadOnly} />
      </SheetEditor>
    </div>
  )
}
