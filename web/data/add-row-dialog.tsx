import type { JSX } from 'preact'
import { useEffect, useRef } from 'preact/hooks'
import { type Column, refusesNull, type Table } from '../../src/engine/model/schema'
import { fillsItself } from '../../src/engine/model/values/types'
import { columnFactsOf, writeEnd } from '../schema/column-facts'
import type { Session } from '../session/session'
import { useKept } from '../session/use-kept'
import { Code } from '../transcript/code'
import { Dialog } from '../ui/dialog'
import { useTask } from '../ui/use-task'
import { insertCommand } from './row-commands'

interface AddRowDialogProps {
  readonly session: Session
  readonly table: Table
  readonly onClose: () => void
}

function whenEmpty(table: Table, column: Column): string {
  if (fillsItself(column.type)) return 'automatic'
  return column.default ?? (refusesNull(table, column) ? 'required' : 'NULL')
}

/** What is typed stays until the row has been added, even if the dialog is closed. */
export function AddRowDialog({ session, table, onClose }: AddRowDialogProps): JSX.Element {
  const [typed, setTyped] = useKept<[column: string, text: string][]>(session, `new row of ${table.name}`)
  const task = useTask()
  const texts = new Map(typed)
  const facts = columnFactsOf(session.schema.value, table)
  const firstToFill = table.columns.find(({ type }) => !fillsItself(type))
  const command = insertCommand(table, texts)

  const actions = useRef<HTMLDivElement>(null)
  useEffect(() => {
    if (task.failure) actions.current?.scrollIntoView({ block: 'nearest' })
  }, [task.isBusy])

  async function add(): Promise<void> {
    if (await session.run(command, 'advanced')) {
      setTyped(undefined)
      onClose()
      return
    }
    const error = session.entries.value.findLast(({ input }) => input === command)?.results?.at(-1)?.error
    throw new Error([error?.message, error?.hint].filter(Boolean).join(' '))
  }
  function submit(event: Event): void {
    event.preventDefault()
    void task.run(add)
  }
  return (
    <Dialog title={`Add a row to ${table.name}`} onClose={onClose}>
      <form class="new-row" onSubmit={submit}>
        {table.columns.map((column, at) => (
          <label key={column.name}>
            <span>
              {column.name}{' '}
              <span class="column-type">
                {[facts[at]?.type, ...(facts[at]?.refersTo.map(writeEnd) ?? [])].join(' → ')}
              </span>
            </span>
            <input
              class="input"
              autofocus={column === firstToFill}
              autocapitalize="off"
              placeholder={whenEmpty(table, column)}
              value={texts.get(column.name) ?? ''}
              onInput={({ currentTarget }) => setTyped([...texts.set(column.name, currentTarget.value)])}
            />
          </label>
        ))}
        <pre class="usage">
          <Code text={command} mode="advanced" />
        </pre>
        {task.failure}
        <div ref={actions} class="dialog-actions">
          <button type="submit" class="button primary" aria-disabled={task.isBusy}>
            Insert
          </button>
        </div>
      </form>
    </Dialog>
  )
}
