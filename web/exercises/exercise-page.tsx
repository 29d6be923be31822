import type { JSX } from 'preact'
import type { StudentExercise, StudentUnit } from '../../src/durable/common/api-types-of-courses'
import { counted } from '../../src/engine/messages/phrases'
import { Markdown } from '../common/markdown'
import { AnswerBox } from './answer-box'
import { exercisesOf } from './course-pages'
import { Hints } from './hints'
import { StandingBadge, UnitDates } from './progress'
import { SchemaSummary } from './schema-summary'
import type { PageProps } from './unit-page'
import { UnitText } from './unit-text'

interface ExercisePageProps extends PageProps {
  readonly unit?: StudentUnit
  readonly exercise: StudentExercise
  readonly onChecked: () => Promise<void>
}

export function ExercisePage({
  session,
  link,
  work,
  unit,
  exercise,
  onOpen,
  onChecked,
}: ExercisePageProps): JSX.Element {
  const siblings = exercisesOf(work, unit)
  const nextUnit = unit && work.units[work.units.indexOf(unit) + 1]
  const place = [
    unit && `${unit.title} · Exercise ${siblings.indexOf(exercise) + 1} of ${siblings.length}`,
    work.exercises.some(({ points }) => points !== 1) && counted(exercise.points, 'point'),
  ].filter(Boolean)
  return (
    <>
      <div class="exercise-task">
        {place.length > 0 && <p class="exercise-place">{place.join(' · ')}</p>}
        <h2 id="exercise-title">
          {exercise.title} <StandingBadge of={exercise} />
        </h2>
        {unit && <UnitDates unit={unit} />}
        <Markdown text={exercise.prompt} keepsLines />
        <Hints session={session} exerciseId={exercise.id} hints={exercise.hints} />
        <SchemaSummary schema={session.schema.value} />
      </div>
      {!session.isReadOnly.value && (
        <AnswerBox session={session} link={link} exercise={exercise} onChecked={onChecked}>
          {unit && siblings.every(({ solved }) => solved) && (
            <div class="unit-done">
              <strong>You have finished “{unit.title}”.</strong>
              {nextUnit && (
                <button type="button" class="button primary small" onClick={() => onOpen(nextUnit.id)}>
                  Next unit: {nextUnit.title}
                </button>
              )}
            </div>
          )}
        </AnswerBox>
      )}
      {unit?.text && (
        <details class="exercise-more">
          <summary>Read the unit’s text again</summary>
          <UnitText session={session} link={link} text={unit.text} />
        </details>
      )}
    </>
  )
}
