import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import { resultCsv } from '../../src/engine/files/export/result-csv'
import { counted } from '../../src/engine/messages/phrases'
import type { Rows } from '../../src/engine/model/outcome'
import { download, downloadFrom } from '../client/download'
import { messageOf } from '../client/http'
import type { Link } from '../client/link'
import { Icon } from '../ui/icon'
import { GridView } from './grid-view'

interface RowsViewProps {
  readonly rows: Rows
  /** The query that gave them and its project, if it may be run again for the rows that weren't shown. */
  readonly source?: { readonly query: string; readonly link: Link }
}

export function RowsView({ rows, source }: RowsViewProps): JSX.Element {
  const [failure, setFailure] = useState<string>()
  const count = counted(rows.values.length, 'row')
  const whole = rows.truncated ? source : undefined

  function save(): void {
    if (!whole) {
      const lines = [
        ...resultCsv(
          rows.columns.map(({ name }) => name),
          rows.values,
        ),
      ]
      download('result.csv', new Blob(lines, { type: 'text/csv' }))
      return
    }
    const request = { key: whole.link.key, json: { input: whole.query } }
    downloadFrom(`/projects/${whole.link.id}/export/result`, request).catch((error) => setFailure(messageOf(error)))
  }

  return (
    <div class="block">
      <GridView grid={rows} label="Result" isData />
      <p class="row-count">
        {rows.truncated ? `The first ${count}. There are more.` : count}
        <button type="button" class="button quiet small" title="Download for a spreadsheet" onClick={save}>
          <Icon name="download" /> {whole ? 'All as CSV' : 'CSV'}
        </button>
        {failure && <span role="alert">{failure}</span>}
      </p>
    </div>
  )
}
