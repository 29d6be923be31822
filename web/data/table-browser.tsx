import type { ComponentChildren, JSX } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import { refusesNull, type Table } from '../../src/engine/model/schema'
import type { Session } from '../session/session'
import { useKept } from '../session/use-kept'
import { Code } from '../transcript/code'
import { Icon } from '../ui/icon'
import { loadingNote } from '../ui/lazy'
import { LoadFailure } from '../ui/load-failure'
import { Scroller } from '../ui/scroller'
import { useTask } from '../ui/use-task'
import { AddRowDialog } from './add-row-dialog'
import type { Browsing } from './browse-query'
import { CellEditor } from './cell-editor'
import { ColumnHead } from './column-head'
import { type CellPlace, DataGrid } from './data-grid'
import { ForeignKeyLinks } from './foreign-key-links'
import { Pager } from './pager'
import { countCommand, deleteCommand, rowCondition, updateCommand } from './row-commands'
import { usePage } from './use-page'

interface TableBrowserProps {
  readonly session: Session
  /** Its name stays the same for as long as the component lives. */
  readonly browsing: Browsing
  readonly isShown: boolean
  readonly onChange: (browsing: Browsing) => void
  readonly onFollow: (browsing: Browsing) => void
  /** The start of the toolbar. */
  readonly children: ComponentChildren
}

/** The row goes by its condition and not by its place, since other rows may come and go meanwhile. */
interface CellEdit {
  readonly condition: string
  readonly column: string
  readonly text: string
}

/** One table or view. A table's rows can be changed, each change by an ordinary command. */
export function TableBrowser({
  session,
  browsing,
  isShown,
  onChange,
  onFollow,
  children,
}: TableBrowserProps): JSX.Element {
  const loaded = usePage(session, browsing, isShown)
  const page = loaded.value
  const scroller = useRef<HTMLDivElement>(null)
  const [picked, setPicked] = useState<CellPlace & { readonly condition?: string }>()
  const [edit, setEdit] = useKept<CellEdit>(session, `cell of ${browsing.name}`)
  const [isAdding, setAdding] = useState(false)
  const task = useTask()
  const editable = session.isReadOnly.value ? undefined : page?.table
  const conditions = page?.rows.values.map((row) => editable && rowCondition(editable, row)) ?? []
  // When another row has taken the place of the selected one, Delete must not go for that.
  const selected =
    picked && picked.row < conditions.length && picked.condition === conditions[picked.row] ? picked : undefined
  useLayoutEffect(() => scroller.current?.scrollTo({ top: 0 }), [page?.sql])

  async function changeRow(table: Table, condition: string, command: string): Promise<boolean> {
    if (table.primaryKey.length === 0) {
      const count = (await session.look(countCommand(table, condition))).results[0]?.rows?.values[0]?.[0]
      if (count !== '1')
        throw new Error(
          `${table.name} has no primary key, and this row's values don't single it out. Add a key, or change the row with a command.`,
        )
    }
    return session.run(command, 'advanced')
  }
  function beginEdit({ row, column }: CellPlace): void {
    const [condition, name] = [conditions[row], editable?.columns[column]?.name]
    if (condition && name !== undefined)
      setEdit({ condition, column: name, text: page?.rows.values[row]?.[column] ?? '' })
  }
  function deleteRow(): void {
    const condition = selected?.condition
    if (editable && condition) void task.run(() => changeRow(editable, condition, deleteCommand(editable, condition)))
  }

  function contentOf({ row, column: at }: CellPlace, text: string): ComponentChildren {
    const [table, cells] = [page?.table, page?.rows.values[row]]
    const column = table?.columns[at]
    if (!page || !table || !column || !cells) return text
    if (edit?.column === column.name && conditions.indexOf(edit.condition) === row) {
      const save = async (value: string | null): Promise<void> => {
        const command = updateCommand(table, edit.condition, column, value)
        if (value === cells[at] || (await changeRow(table, edit.condition, command))) setEdit(undefined)
      }
      return (
        <CellEditor
          {...edit}
          allowsNull={!refusesNull(table, column)}
          onInput={(typed) => setEdit({ ...edit, text: typed })}
          onSave={(value) => task.run(() => save(value))}
          onCancel={() => setEdit(undefined)}
        />
      )
    }
    const isTabStop = row === selected?.row && at === selected.column
    return (
      <>
        {text}
        <ForeignKeyLinks
          foreignKeys={page.foreignKeys}
          {...{ table, isTabStop, onFollow }}
          row={cells}
          column={column.name}
        />
      </>
    )
  }

  return (
    <>
      <div class="toolbar">
        {children}
        {editable && (
          <div class="row-actions">
            <button type="button" class="button quiet small" aria-haspopup="dialog" onClick={() => setAdding(true)}>
              <Icon name="plus" /> <span class="wide-label">Add row</span>
            </button>
            <button
              type="button"
              class="button quiet small"
              aria-disabled={!selected}
              onClick={() => selected && beginEdit(selected)}
            >
              <Icon name="edit" /> <span class="wide-label">Edit cell</span>
            </button>
            <button type="button" class="button quiet small" aria-disabled={!selected} onClick={deleteRow}>
              <Icon name="trash" /> <span class="wide-label">Delete row</span>
            </button>
          </div>
        )}
        {page && <Pager page={page} onTurn={(number) => onChange({ ...browsing, page: number })} />}
      </div>
      <div ref={scroller} class={loaded.error ? 'grid data-grid outdated' : 'grid data-grid'}>
        {page ? (
          <DataGrid
            label={`Rows of ${browsing.name}`}
            rows={page.rows}
            selected={selected}
            onSelect={(place) => setPicked({ ...place, condition: conditions[place.row] })}
            onActivate={beginEdit}
            contentOf={contentOf}
          >
            {page.rows.columns.map((column, at) => (
              <ColumnHead key={at} column={column} browsing={browsing} onChange={onChange} />
            ))}
          </DataGrid>
        ) : (
          !loaded.error && loadingNote
        )}
        {page?.total === 0 && (
          <p class="empty">
            {browsing.filters?.some(([, text]) => text) ? 'No row passes the filters.' : 'There are no rows yet.'}
          </p>
        )}
      </div>
      {page?.rows.truncated && (
        <p class="notice warn">The rest of this page is too large to show. Filter or sort to reach it.</p>
      )}
      <LoadFailure of={loaded} />
      {task.failure}
      {page && (
        <Scroller class="data-query" label="The query for these rows">
          <Code text={page.sql} mode="advanced" />
        </Scroller>
      )}
      {isAdding && editable && <AddRowDialog session={session} table={editable} onClose={() => setAdding(false)} />}
    </>
  )
}
