import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { TeacherExercise } from '../../src/durable/common/api-types-of-courses'
import { teacherApi } from '../client/course-api'
import type { Link } from '../client/link'
import { Confirmation } from '../ui/confirmation'
import { Icon } from '../ui/icon'
import { Prose } from '../ui/prose'
import { ExerciseDialog } from './exercise-dialog'

interface ExerciseListProps {
  readonly link: Link
  readonly exercises: readonly TeacherExercise[]
  readonly classSize: number
  readonly onChange: () => Promise<void>
}

/** Solutions show only while one is edited, so that the page can be on a projector. */
export function ExerciseList({ link, exercises, classSize, onChange }: ExerciseListProps): JSX.Element {
  const [editing, setEditing] = useState<{ exercise?: TeacherExercise }>()
  const [deleting, setDeleting] = useState<TeacherExercise>()
  return (
    <section class="card">
      <div class="card-head">
        <h2>Exercises</h2>
        <button type="button" class="button" aria-haspopup="dialog" onClick={() => setEditing({})}>
          <Icon name="plus" /> Add exercise
        </button>
      </div>
      {exercises.length === 0 ? (
        <p class="soft">Write a question and a query that answers it. Students’ answers are checked for you.</p>
      ) : (
        <ol class="card-list">
          {exercises.map((exercise) => (
            <li key={exercise.id}>
              <h3>{exercise.title}</h3>
              <p class="exercise-summary">
                <Prose text={exercise.prompt} />
              </p>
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
      {editing && <ExerciseDialog link={link} {...editing} onSaved={onChange} onClose={() => setEditing(undefined)} />}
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
