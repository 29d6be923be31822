import type { JSX } from 'preact'
import { useCallback, useState } from 'preact/hooks'
import type { Session } from '../session/session'
import { Icon } from '../ui/icon'
import { lazy } from '../ui/lazy'
import { importInto } from './upload'
import { useFileDrop } from './use-file-drop'
import './files.css'

const CsvDialog = lazy(async () => (await import('./csv-dialog')).CsvDialog)
const FilesDialog = lazy(async () => (await import('./files-dialog')).FilesDialog)

const isTable = ({ name }: File): boolean => /\.(csv|tsv|tab)$/i.test(name)

/** Scripts go first, a schema before its data, so that tables exist when their rows arrive. */
function rankOf(file: File): number {
  if (isTable(file)) return 3
  if (/schema|create|ddl|structure/i.test(file.name)) return 0
  return /data|insert|populate/i.test(file.name) ? 2 : 1
}

/** Import and export. Files may also be dropped anywhere on the page. */
export function FilesButton({
  session,
  onImport,
}: {
  readonly session: Session
  readonly onImport: () => void
}): JSX.Element {
  const [isOpen, setOpen] = useState(false)
  const [tables, setTables] = useState<readonly File[]>([])
  const receive = useCallback(
    (files: readonly File[]): void => {
      setOpen(false)
      onImport()
      const ordered = [...files].sort(
        (a, b) => rankOf(a) - rankOf(b) || a.name.localeCompare(b.name, 'en', { numeric: true }),
      )
      for (const file of ordered) if (!isTable(file)) void importInto(session, file)
      setTables((waiting) => [...waiting, ...ordered.filter(isTable)])
    },
    [session, onImport],
  )
  const isDragging = useFileDrop(receive)
  const [table] = tables
  return (
    <>
      <button type="button" class="button quiet" onClick={() => setOpen(true)}>
        <Icon name="upload" /> <span class="wide-label">Import / Export</span>
      </button>
      {isOpen && <FilesDialog session={session} onFiles={receive} onClose={() => setOpen(false)} />}
      {table && (
        <CsvDialog
          key={table}
          session={session}
          file={table}
          onClose={() => setTables((waiting) => waiting.filter((file) => file !== table))}
        />
      )}
      {isDragging && <div class="drop-cover">Drop to import</div>}
    </>
  )
}
