import type { JSX } from 'preact'
import type { Coursework, StudentUnit } from '../../src/durable/common/api-types-of-courses'
import type { Link } from '../client/link'
import type { Session } from '../session/session'
import { ExerciseList } from './course-contents'
import { exercisesOf } from './course-pages'
import { Progress, UnitDates } from './progress'
import { UnitText } from './unit-text'

export interface PageProps {
  readonly session: Session
  readonly link: Link
  readonly work: Coursework
  readonly onOpen: (id: string) => void
}

export function UnitPage({
  session,
  link,
  work,
  unit,
  onOpen,
}: PageProps & { readonly unit: StudentUnit }): JSX.Element {
  const exercises = exercisesOf(work, unit)
  const unsolved = exercises.find(({ solved }) => !solved)
  return (
    <div class="reading">
      <p class="exercise-place">
        Unit {work.units.indexOf(unit) + 1} of {work.units.length}
      </p>
      <h2 id="exercise-title">{unit.title}</h2>
      <UnitDates unit={unit} />
      <UnitText session={session} link={link} text={unit.text} />
      {exercises.length > 0 && (
        <h3>
          Exercises <Progress of={exercises} />
        </h3>
      )}
      <ExerciseList exercises={exercises} onOpen={onOpen} />
      {unsolved && (
        <button type="button" class="button primary" onClick={() => onOpen(unsolved.id)}>
          {unsolved === exercises[0] ? 'Start the exercises' : 'Go on with the exercises'}
        </button>
      )}
    </div>
  )
}
