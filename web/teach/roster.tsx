import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { ProgressGrid, Standing, TeacherExercise, Unit } from '../../src/durable/common/api-types-of-courses'
import { teacherApi } from '../client/course-api'
import { Dialog } from '../ui/dialog'
import { Icon } from '../ui/icon'
import { Scroller } from '../ui/scroller'
import { useTask } from '../ui/use-task'
import { AttemptList } from './attempt-list'
import type { OpenCourse } from './open-course'
import { type GridColumn, type Order, ProgressTable, sorted } from './progress-table'
import { StandingMark, standings } from './standing-mark'
import { StudentDialog } from './student-dialog'
import './roster.css'

interface RosterProps {
  readonly course: OpenCourse
  readonly grid: ProgressGrid
  readonly units: readonly Unit[]
  readonly exercises: readonly TeacherExercise[]
}

/** Only a page is drawn, so a large class takes the browser no longer than a small one. */
const pageSize = 30

const folded = (name: string): string => name.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trim()

export function Roster({ course, grid, units, exercises }: RosterProps): JSX.Element {
  const { students } = grid
  const download = useTask()
  const [search, setSearch] = useState('')
  const [unitId, setUnitId] = useState('')
  const [order, setOrder] = useState<Order>({ column: 'Student', sign: 1 })
  const [page, setPage] = useState(0)
  const [opened, setOpened] = useState<{ projectId: string; exerciseId?: string }>()
  const close = (): void => setOpened(undefined)

  const columns = grid.exercises.flatMap((id, at): GridColumn[] => {
    const exercise = exercises.find((candidate) => candidate.id === id)
    return exercise ? [{ exercise, at }] : []
  })
  const unit = units.find(({ id }) => id === unitId)
  const found = students.filter(({ student }) => folded(student).includes(folded(search)))
  const lastPage = Math.max(0, Math.ceil(found.length / pageSize) - 1)
  const shownPage = Math.min(page, lastPage)
  const start = shownPage * pageSize
  const student = students.find(({ projectId }) => projectId === opened?.projectId)
  const cell = columns.find(({ exercise }) => exercise.id === opened?.exerciseId)

  const downloadButton = (label: string, by: 'exercise' | 'unit'): JSX.Element => (
    <button
      type="button"
      class="button"
      aria-disabled={download.isBusy}
      onClick={() => download.run(() => teacherApi.downloadGrades(course.link, by))}
    >
      <Icon name="download" /> {label}
    </button>
  )
  const pageButton = (label: string, target: number): JSX.Element => {
    const exists = target >= 0 && target <= lastPage
    return (
      <button type="button" class="button small" aria-disabled={!exists} onClick={() => exists && setPage(target)}>
        {label}
      </button>
    )
  }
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
              onInput={(event) => {
                setSearch(event.currentTarget.value)
                setPage(0)
              }}
            />
            {units.length > 1 && (
              <select
                class="input"
                aria-label="Units shown"
                value={unit?.id ?? ''}
                onChange={(event) => setUnitId(event.currentTarget.value)}
              >
                <option value="">All units</option>
                {units.map(({ id, title }) => (
                  <option key={id} value={id}>
                    {title}
                  </option>
                ))}
              </select>
            )}
            {downloadButton('Grades as CSV', 'exercise')}
            {units.length > 0 && downloadButton('Points by unit', 'unit')}
          </div>
        )}
      </div>
      {download.failure}
      {found.length === 0 ? (
        <p class="empty">
          {students.length > 0 ? 'No name matches.' : 'Nobody has joined yet. Students appear here as they do.'}
        </p>
      ) : (
        <>
          <Scroller class="roster" label="Roster">
            <ProgressTable
              rows={sorted(found, order).slice(start, start + pageSize)}
              columns={unit ? columns.filter(({ exercise }) => exercise.unit === unit.id) : columns}
              units={units}
              order={order}
              onOrder={(changed) => {
                setOrder(changed)
                setPage(0)
              }}
              onOpen={(projectId, exerciseId) => setOpened({ projectId, exerciseId })}
            />
          </Scroller>
          <div class="card-head">
            <p class="field-note standing-legend">
              {columns.length > 0 &&
                (Object.keys(standings) as Standing[]).map((one) => <StandingMark key={one} standing={one} />)}
              <span>Choose a name or a cell for what is behind it.</span>
            </p>
            {lastPage > 0 && (
              <div class="button-row">
                <p class="field-note" role="status">
                  {start + 1}–{Math.min(start + pageSize, found.length)} of {found.length}
                </p>
                {pageButton('Previous', shownPage - 1)}
                {pageButton('Next', shownPage + 1)}
              </div>
            )}
          </div>
        </>
      )}
      {student && cell && (
        <Dialog title={`${student.student}: ${cell.exercise.title}`} size="wide" onClose={close}>
          <StandingMark standing={student.standings[cell.at] ?? 'untried'} />
          <AttemptList link={course.link} projectId={student.projectId} exerciseId={cell.exercise.id} />
        </Dialog>
      )}
      {student && !opened?.exerciseId && (
        <StudentDialog course={course} student={student} units={units} onClose={close} />
      )}
    </section>
  )
}
