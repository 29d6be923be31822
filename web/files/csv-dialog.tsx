import type { JSX } from 'preact'
import { useEffect, useState } from 'preact/hooks'
import type { CsvPreview, ImportOptions } from '../../src/engine/files/import/import-types'
import { counted } from '../../src/engine/messages/phrases'
import type { ColumnType } from '../../src/engine/model/values/types'
import { messageOf } from '../client/http'
import { callProject } from '../client/project-api'
import type { Session } from '../session/session'
import { Dialog } from '../ui/dialog'
import { Prose } from '../ui/prose'
import { CsvChoices } from './csv-choices'
import { CsvSample } from './csv-sample'
import { contentOf, importInto, importQuery } from './upload'

interface CsvDialogProps {
  readonly session: Session
  readonly file: File
  readonly onClose: () => void
}

interface Reading {
  readonly options: ImportOptions
  readonly preview?: CsvPreview
  readonly failure?: string
}

/** Shows how a CSV would be read, and lets that be corrected before anything is stored. */
export function CsvDialog({ session, file, onClose }: CsvDialogProps): JSX.Element {
  const [options, setOptions] = useState<ImportOptions>({})
  const [reading, setReading] = useState<Reading>()
  useEffect(() => {
    let isCurrent = true
    const read = async (): Promise<CsvPreview> => {
      const body = await contentOf(file)
      // In the session's queue, so that a script dropped along with the file has made its tables.
      return session.connection.send(async () =>
        callProject(await session.requireLink(), `/import/preview?${importQuery(file, options)}`, { body }),
      )
    }
    read()
      .finally(session.changed)
      .then(
        (preview) => isCurrent && setReading({ options, preview }),
        (error) => isCurrent && setReading((last) => ({ options, preview: last?.preview, failure: messageOf(error) })),
      )
    return () => {
      isCurrent = false
    }
  }, [session, file, options])

  const { preview, failure } = reading ?? {}
  const problems = [failure, ...(preview?.columns.map(({ problem }) => problem) ?? [])].filter(
    (text) => text !== undefined,
  )
  const isChecked = reading?.options === options
  const choose = (change: ImportOptions): void => setOptions({ ...options, ...change })
  const chooseType = (at: number, type: ColumnType): void =>
    choose({ types: Object.assign([...(options.types ?? [])], { [at]: type }) })

  function confirm(): void {
    void importInto(session, file, options)
    onClose()
  }

  return (
    <Dialog title={`Import ${file.name}`} size="wide" onClose={onClose}>
      {preview && <CsvChoices preview={preview} options={options} onChange={choose} />}
      {preview && <CsvSample preview={preview} types={options.types} onType={chooseType} />}
      <div role="status" class="csv-notes">
        {!isChecked && <p class="soft">Reading the file…</p>}
        {preview?.notes.map((note) => (
          <p key={note} class="note">
            <Prose text={note} />
          </p>
        ))}
        {problems.map((problem) => (
          <div key={problem} class="notice bad">
            <p>
              <Prose text={problem} />
            </p>
          </div>
        ))}
      </div>
      <div class="dialog-actions">
        <button type="button" class="button" onClick={onClose}>
          Cancel
        </button>
        <button
          type="button"
          class="button primary"
          disabled={!preview || (isChecked && problems.length > 0)}
          onClick={confirm}
        >
          Import {preview && counted(preview.rowCount, 'row')}
        </button>
      </div>
    </Dialog>
  )
}
