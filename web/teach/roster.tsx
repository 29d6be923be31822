import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { StudentProgress, TeacherExercise } from '../../src/durable/common/api-types-of-courses'
import { teacherApi } from '../client/course-api'
import type { Link } from '../client/link'
import { Icon } from '../ui/icon'
import { Scroller } from '../ui/scroller'
import { useTask } from '../ui/use-task'
import { StudentDialog } from './student-dialog'
import { localTime, timeAgo } from './times'

interface RosterProps {
  readonly link: Link
  readonly students: readonly StudentProgress[]
  readonly exercises: readonly TeacherExercise[]
}

const collator = new Intl.Collator(undefined, { numeric: true })

/** Each column's first order: names from A, and otherwise the most or the latest. */
const orders = {
  Student: (a, b) => collator.compare(a.student, b.student),
  'Last active': (a, b) => Date.parse(b.lastActive) - Date.parse(a.lastActive),
  Commands: (a, b) => b.commands - a.commands,
  Errors: (a, b) => b.errors - a.errors,
  Solved: (a, b) => b.solved.length - a.solved.length,
} satisfies Record<string, (a: StudentProgress, b: StudentProgress) => number>
type Column = keyof typeof orders

const folded = (name: string): string => name.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trim()

export function Roster({ link, students, exercises }: RosterProps): JSX.Element {
  const download = useTask()
  const [search, setSearch] = useState('')
  const [order, setOrder] = useState<{ column: Column; sign: number }>({ column: 'Student', sign: 1 })
  const [openId, setOpenId] = useState<string>()
  const opened = students.find(({ projectId }) => projectId === openId)
  const shown = students
    .filter(({ student }) => folded(student).includes(folded(search)))
    .sort((a, b) => order.sign * orders[order.column](a, b) || orders.Student(a, b))
  const direction = (order.column === 'Student') === order.sign > 0 ? 'ascending' : 'descending'
  return (
    <section class="card">
      <div class="card-head">
        <h2>
          Students <span class="badge">{students.length}</span>
        </h2>
        {students.length > 0 && (
          <div class="roster-tools">
            <input
              type="search"
              class="input"
              aria-label="Find a student"
              placeholder="Find a student"
              value={search}
              onInput={(event) => setSearch(event.currentTarget.value)}
            />
            <button
              type="button"
              class="button"
              aria-disabled={download.isBusy}
              onClick={() => download.run(() => teacherApi.downloadGrades(link))}
            >
              <Icon name="download" /> Grades as CSV
            </button>
          </div>
        )}
      </div>
      {download.failure}
      {shown.length === 0 ? (
        <p class="empty">
          {students.length > 0 ? 'No name matches.' : 'Nobody has joined yet. Students appear here as they do.'}
        </p>
      ) : (
        <Scroller class="roster" label="Roster">
          <table>
            <thead>
              <tr>
                {(Object.keys(orders) as Column[]).map((column) => (
                  <th key={column} scope="col" aria-sort={column === order.column ? direction : undefined}>
                    <button
                      type="button"
                      onClick={() => setOrder({ column, sign: column === order.column ? -order.sign : 1 })}
                    >
                      {column}
                      {column === order.column && <Icon name="chevron" />}
                    </button>
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {shown.map(({ student, projectId, lastActive, commands, errors, solved }) => (
                <tr key={projectId}>
                  <th scope="row">
                    <button type="button" aria-haspopup="dialog" onClick={() => setOpenId(projectId)}>
                      {student}
                    </button>
                  </th>
                  <td title={localTime(lastActive)}>{timeAgo(lastActive)}</td>
                  <td>{commands}</td>
                  <td>{errors}</td>
                  <td>{exercises.length > 0 ? `${solved.length}/${exercises.length}` : '–'}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </Scroller>
      )}
      {students.length > 0 && (
        <p class="field-note">Choose a name for their history, project or a new link. The list refreshes by itself.</p>
      )}
      {opened && (
        <StudentDialog link={link} student={opened} exercises={exercises} onClose={() => setOpenId(undefined)} />
      )}
    </section>
  )
}
