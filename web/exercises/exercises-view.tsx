import type { JSX } from 'preact'
import { courseApi } from '../client/course-api'
import type { Link } from '../client/link'
import type { Session } from '../session/session'
import { useKept } from '../session/use-kept'
import { Icon } from '../ui/icon'
import { loadingNote } from '../ui/lazy'
import { LoadFailure } from '../ui/load-failure'
import { Prose } from '../ui/prose'
import { useLoaded } from '../ui/use-loaded'
import { AnswerBox } from './answer-box'
import { SchemaSummary } from './schema-summary'
import './exercises-view.css'

const refreshMs = 30_000

/** One exercise at a time, beginning with the first that is unsolved. */
export function ExercisesView({ session, link }: { readonly session: Session; readonly link: Link }): JSX.Element {
  const [openId, open] = useKept<string>(session, 'exercise')
  const list = useLoaded(async () => {
    const exercises = await courseApi.exercises(link)
    if (!session.memory.get('exercise')) open(exercises.find(({ solved }) => !solved)?.id)
    return exercises
  }, refreshMs)

  const exercises = list.value
  if (!exercises) return list.error ? <LoadFailure of={list} /> : loadingNote
  const exercise = exercises.find(({ id }) => id === openId) ?? exercises[0]
  if (!exercise) return <p class="empty">This course has no exercises yet.</p>
  const position = exercises.indexOf(exercise)
  const [previous, next] = [exercises[position - 1], exercises[position + 1]]
  const solvedCount = exercises.filter(({ solved }) => solved).length
  return (
    <div class="view exercises">
      <div class="toolbar">
        <select
          class="input small"
          aria-label="Exercise"
          value={exercise.id}
          onChange={({ currentTarget }) => open(currentTarget.value)}
        >
          {exercises.map(({ id, title, solved }, at) => (
            <option key={id} value={id}>
              {at + 1}. {title} {solved && '✓'}
            </option>
          ))}
        </select>
        <button
          type="button"
          class="button quiet small"
          aria-label="Previous exercise"
          aria-disabled={!previous}
          onClick={() => previous && open(previous.id)}
        >
          ‹ <span class="wide-label">Previous</span>
        </button>
        <button
          type="button"
          class={exercise.solved && next ? 'button primary small' : 'button quiet small'}
          aria-label="Next exercise"
          aria-disabled={!next}
          onClick={() => next && open(next.id)}
        >
          <span class="wide-label">Next</span> ›
        </button>
        <label class="toolbar-end exercises-progress">
          {solvedCount} of {exercises.length} solved
          <progress value={solvedCount} max={exercises.length} />
        </label>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <section key={exercise.id} class="exercise" aria-labelledby="exercise-title" tabIndex={0}>
        <div class="exercise-task">
          <h2 id="exercise-title">
            {exercise.title}{' '}
            {exercise.solved && (
              <span class="badge solved">
                <Icon name="check" /> Solved
              </span>
            )}
          </h2>
          <p class="exercise-prompt">
            <Prose text={exercise.prompt} />
          </p>
          <SchemaSummary schema={session.schema.value} />
        </div>
        {!session.isReadOnly.value && (
          <AnswerBox session={session} link={link} exerciseId={exercise.id} onSolved={list.reload} />
        )}
      </section>
    </div>
  )
}
