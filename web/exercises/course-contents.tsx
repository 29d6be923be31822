import type { JSX } from 'preact'
import type { Coursework, StudentExercise } from '../../src/durable/common/api-types-of-courses'
import { exercisesOf } from './course-pages'
import { Progress, StandingBadge, UnitDates } from './progress'

type Open = (id: string) => void

export function CourseContents({ work, onOpen }: { readonly work: Coursework; readonly onOpen: Open }): JSX.Element {
  return (
    <div class="reading">
      <h2 id="exercise-title">All units</h2>
      <p class="soft">
        You have {work.earned} of {work.points} points. This page’s address opens your work on any device, so keep it,
        and keep it to yourself.
      </p>
      <ExerciseList exercises={exercisesOf(work)} onOpen={onOpen} />
      <ol class="course-list">
        {work.units.map((unit) => (
          <li key={unit.id}>
            <button type="button" onClick={() => onOpen(unit.id)}>
              <strong>{unit.title}</strong> <Progress of={exercisesOf(work, unit)} />
            </button>
            <UnitDates unit={unit} />
          </li>
        ))}
      </ol>
    </div>
  )
}

interface ExerciseListProps {
  readonly exercises: readonly StudentExercise[]
  readonly onOpen: Open
}

export function ExerciseList({ exercises, onOpen }: ExerciseListProps): JSX.Element | null {
  if (exercises.length === 0) return null
  return (
    <ol class="course-list">
      {exercises.map((exercise) => (
        <li key={exercise.id}>
          <button type="button" onClick={() => onOpen(exercise.id)}>
            {exercise.title} <StandingBadge of={exercise} />
          </button>
        </li>
      ))}
    </ol>
  )
}
