import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import { safeFileNames } from '../../src/engine/files/project/csv-path'
import { limits } from '../../src/engine/model/limits'
import { download } from '../client/download'
import { Confirmation } from '../ui/confirmation'
import { Dialog } from '../ui/dialog'
import { Icon, type IconName } from '../ui/icon'
import { useTask } from '../ui/use-task'
import type { SheetBook } from './sheet-book'

/** Chooses a sheet, and does what concerns it as a whole. */
export function SheetControls({
  book,
  isReadOnly,
}: {
  readonly book: SheetBook
  readonly isReadOnly: boolean
}): JSX.Element {
  const [asking, setAsking] = useState<'rename' | 'delete'>()
  const stopAsking = (): void => setAsking(undefined)
  const name = book.name.value
  const exists = book.names.value.length > 0
  function save(): void {
    download(`${safeFileNames(name).join('')}.sql`, new Blob([book.text.value ?? ''], { type: 'application/sql' }))
  }
  const action = (label: string, icon: IconName, onClick: () => void): JSX.Element => (
    <button type="button" class="button quiet small" aria-label={label} title={label} onClick={onClick}>
      <Icon name={icon} />
    </button>
  )
  return (
    <div class="sheet-controls">
      <select
        class="input small"
        aria-label="Sheet"
        value={name}
        onChange={({ currentTarget }) => book.open(currentTarget.value)}
      >
        {(exists ? book.names.value : [name]).map((each) => (
          <option key={each} value={each}>
            {each}
          </option>
        ))}
      </select>
      {!isReadOnly && action('New sheet', 'plus', () => book.add())}
      {!isReadOnly && action('Rename sheet', 'edit', () => setAsking('rename'))}
      {action('Download sheet', 'download', save)}
      {!isReadOnly && exists && action('Delete sheet', 'trash', () => setAsking('delete'))}
      <span class="soft sheet-state">
        {isReadOnly
          ? 'Read-only'
          : book.failure.value
            ? 'Not saved'
            : book.hasUnsaved.value
              ? 'Saving…'
              : exists && 'Saved'}
      </span>
      {asking === 'rename' && <RenameDialog book={book} onClose={stopAsking} />}
      {asking === 'delete' && (
        <Confirmation
          title={`Delete “${name}”?`}
          action="Delete for good"
          onConfirm={() => book.delete()}
          onClose={stopAsking}
        >
          The sheet is deleted for everyone who has a link. Undo can’t bring it back.
        </Confirmation>
      )}
    </div>
  )
}

function RenameDialog({ book, onClose }: { readonly book: SheetBook; readonly onClose: () => void }): JSX.Element {
  const [name, setName] = useState(book.name.peek())
  const task = useTask()
  function submit(event: Event): void {
    event.preventDefault()
    void task.run(() => book.rename(name).then(onClose))
  }
  return (
    <Dialog title="Rename the sheet" onClose={onClose}>
      <form class="field-row" onSubmit={submit}>
        <label class="field">
          Name
          <input
            class="input"
            required
            autofocus
            maxLength={limits.sheetNameLength}
            value={name}
            onFocus={({ currentTarget }) => currentTarget.select()}
            onInput={({ currentTarget }) => setName(currentTarget.value)}
          />
        </label>
        <button type="submit" class="button primary" aria-disabled={task.isBusy}>
          Rename
        </button>
      </form>
      {task.failure}
    </Dialog>
  )
}
