import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { SavedExercise, TeacherExercise } from '../../src/durable/common/api-types-of-courses'
import { teacherApi } from '../client/course-api'
import type { Link } from '../client/link'
import { Confirmation } from '../ui/confirmation'
import { Icon } from '../ui/icon'
import { Prose } from '../ui/prose'
import { ExerciseDialog } from './exercise-dialog'
import { ReviewView } from './review-view'

interface ExerciseListProps {
  readonly link: Link
  readonly templateId: string
  readonly exercises: readonly TeacherExercise[]
  readonly classSize: number
  readonly onChange: () => Promise<void>
}

const reveal = (element: HTMLElement | null): void => element?.scrollIntoView({ block: 'nearest' })

/** Solutions show only while one is edited, so that the page can be on a projector. */
export function ExerciseList({ link, templateId, exercises, classSize, onChange }: ExerciseListProps): JSX.Element {
  const [editing, setEditing] = useState<{ exercise?: TeacherExercise }>()
  const [deleting, setDeleting] = useState<TeacherExercise>()
  const [saved, setSaved] = useState<SavedExercise>()
  const { kind, warnings, expected } = saved ?? {}
  async function onSaved(exercise: SavedExercise): Promise<void> {
    await onChange()
    setSaved(exercise)
  }
  return (
    <section class="card">
      <div class="card-head">
        <h2>Exercises</h2>
        <button type="button" class="button" aria-haspopup="dialog" onClick={() => setEditing({})}>
          <Icon name="plus" /> Add exercise
        </button>
      </div>
      {exercises.length === 0 ? (
        <p class="soft">
          Write a question and the query or commands that answer it. Students’ answers are checked for you.
        </p>
      ) : (
        <ol class="card-list">
          {exercises.map((exercise) => (
            <li key={exercise.id}>
              <h3>{exercise.title}</h3>
              <p class="exercise-summary">
                <Prose text={exercise.prompt} />
              </p>
              {saved?.id === exercise.id && kind && warnings && expected && (
                <div class="exercise-saved" role="status" ref={reveal}>
                  <ReviewView review={{ kind, warnings, expected }} />
                  <button type="button" class="button small" onClick={() => setSaved(undefined)}>
                    Hide
                  </button>
                </div>
              )}
              <div class="exercise-foot">
                <p class="field-note">
                  Solved by {exercise.solvedBy} of {classSize}
                </p>
                <button
                  type="button"
                  class="button quiet small"
                  aria-label={`Edit ${exercise.title}`}
                  onClick={() => setEditing({ exercise })}
                >
                  Edit
                </button>
                <button
                  type="button"
                  class="button quiet small"
                  aria-label={`Delete ${exercise.title}`}
                  onClick={() => setDeleting(exercise)}
                >
                  Delete
                </button>
              </div>
            </li>
          ))}
        </ol>
      )}
      {editing && (
        <ExerciseDialog
          link={link}
          templateId={templateId}
          {...editing}
          onSaved={onSaved}
          onClose={() => setEditing(undefined)}
        />
      )}
      {deleting && (
        <Confirmation
          title={`Delete “${deleting.title}”?`}
          action="Delete exercise"
          onConfirm={() => teacherApi.deleteExercise(link, deleting.id).then(onChange)}
          onClose={() => setDeleting(undefined)}
        >
          Its column in the grades goes too. This can’t be undone.
        </Confirmation>
      )}
    </section>
  )
}
