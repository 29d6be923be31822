import { useEffect, useRef } from 'preact/hooks'
import { writeName } from '../../src/engine/model/names'
import type { Rows } from '../../src/engine/model/outcome'
import { type Relationship, relationshipsFrom, type Table } from '../../src/engine/model/schema'
import type { Session } from '../session/session'
import { type Loaded, useLoaded } from '../ui/use-loaded'
import { type Browsing, browseQueries, pageSize } from './browse-query'

export interface Page {
  readonly rows: Rows
  /** From 0. */
  readonly number: number
  /** The rows of all pages. */
  readonly total: number
  readonly sql: string
  /** As it was when the rows were read, so the two have the same columns. A view has none. */
  readonly table?: Table
  readonly foreignKeys: readonly Relationship[]
}

const typingPauseMs = 250

async function rowsOf(session: Session, sql: string): Promise<Rows> {
  const [{ rows, error } = {}] = (await session.look(sql)).results
  if (rows) return rows
  throw new Error([error?.message, error?.hint].filter(Boolean).join(' '))
}

/** The rows in sight, read again whenever the project changes while they are shown. */
export function usePage(session: Session, browsing: Browsing, isShown: boolean): Loaded<Page> {
  const project = session.project.value
  const schema = session.schema.value
  const counts = useRef({ of: '', total: 0 })
  const page = useLoaded(async (): Promise<Page> => {
    const table = schema.tables.find(({ name }) => name === browsing.name)
    const { columns } = table ?? (await rowsOf(session, `SELECT * FROM ${writeName(browsing.name)} LIMIT 0`))
    const queriesFor = (number: number): ReturnType<typeof browseQueries> =>
      browseQueries({ ...browsing, page: number }, columns, table?.primaryKey ?? [])
    // Counting reads every row, so turning a page doesn't count again.
    const of = `${project?.revision} ${queriesFor(0).count}`
    const total =
      counts.current.of === of
        ? counts.current.total
        : Number((await rowsOf(session, queriesFor(0).count)).values[0]?.[0])
    counts.current = { of, total }
    const number = Math.min(browsing.page ?? 0, lastPageOf(total))
    const sql = queriesFor(number).rows
    return {
      rows: await rowsOf(session, sql),
      number,
      total,
      sql,
      table,
      foreignKeys: relationshipsFrom(schema, browsing.name),
    }
  })

  const wanted = JSON.stringify([browsing, project?.revision])
  const asked = useRef({ wanted, filters: browsing.filters })
  useEffect(() => {
    if (!isShown || asked.current.wanted === wanted) return
    const timer = setTimeout(
      () => {
        asked.current = { wanted, filters: browsing.filters }
        void page.reload()
      },
      asked.current.filters === browsing.filters ? 0 : typingPauseMs,
    )
    return () => clearTimeout(timer)
  }, [wanted, isShown])
  return page
}

export const lastPageOf = (total: number): number => Math.max(0, Math.ceil(total / pageSize) - 1)
