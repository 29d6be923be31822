import type { ComponentChildren, JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { SavedExercise, TeacherExercise } from '../../src/durable/common/api-types-of-courses'
import { counted } from '../../src/engine/messages/phrases'
import { teacherApi } from '../client/course-api'
import { Confirmation } from '../ui/confirmation'
import { MistakesDialog } from './mistakes-dialog'
import type { OpenCourse } from './open-course'
import { RegradeOffer } from './regrade-offer'
import { ReviewView } from './review-view'
import { RowButton } from './row-actions'

interface ExerciseRowProps {
  readonly course: OpenCourse
  readonly exercise: TeacherExercise
  /** Its column in the grid. */
  readonly number: number
  readonly classSize: number
  /** What saving it has just answered. */
  readonly saved?: SavedExercise
  readonly onHideSaved: () => void
  readonly onOpen: () => void
  /** The buttons that move it. */
  readonly children: ComponentChildren
}

const reveal = (element: HTMLElement | null): void => element?.scrollIntoView({ block: 'nearest' })

export function ExerciseRow(props: ExerciseRowProps): JSX.Element {
  const { course, exercise, number, classSize, saved, onHideSaved, onOpen, children } = props
  const { link, canEdit, reload } = course
  const { id, title, points, solvedBy } = exercise
  const { kind, warnings, expected } = saved ?? {}
  const [dialog, setDialog] = useState<'mistakes' | 'delete'>()
  const close = (): void => setDialog(undefined)
  return (
    <li>
      <div class="titled-row">
        <p>
          <span class="exercise-number">{number}</span> <strong>{title}</strong>{' '}
          <span class="field-note">
            {counted(points, 'point')} · Solved by {solvedBy} of {classSize}
          </span>
        </p>
        <div class="row-actions">
          <RowButton label="Wrong answers" subject={`to ${title}`} onClick={() => setDialog('mistakes')} />
          <RowButton label={canEdit ? 'Edit' : 'View'} subject={title} onClick={onOpen} />
          {canEdit && <RowButton label="Delete" subject={title} onClick={() => setDialog('delete')} />}
          {canEdit && children}
        </div>
      </div>
      {canEdit && <RegradeOffer course={course} exercise={exercise} />}
      {kind && warnings && expected && (
        <div class="exercise-saved" role="status" ref={reveal}>
          <ReviewView review={{ kind, warnings, expected }} />
          <button type="button" class="button small" onClick={onHideSaved}>
            Hide
          </button>
        </div>
      )}
      {dialog === 'mistakes' && <MistakesDialog link={link} exercise={exercise} onClose={close} />}
      {dialog === 'delete' && (
        <Confirmation
          title={`Delete “${title}”?`}
          action="Delete exercise"
          onConfirm={() => teacherApi.deleteExercise(link, id).then(reload)}
          onClose={close}
        >
          Its attempts and its column in the grades go too. This can’t be undone.
        </Confirmation>
      )}
    </li>
  )
}
