import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import { courseApi } from '../client/course-api'
import type { Link } from '../client/link'
import type { Session } from '../session/session'
import { Icon } from '../ui/icon'
import { LoadFailure } from '../ui/load-failure'
import { Prose } from '../ui/prose'
import { useLoaded } from '../ui/use-loaded'
import { AnswerBox } from './answer-box'
import './exercises-view.css'

const refreshMs = 30_000

/** Each project's open exercise, which outlasts a look at another tab. */
const lastOpened = new Map<string, string | undefined>()

export function ExercisesView({ session, link }: { readonly session: Session; readonly link: Link }): JSX.Element {
  const list = useLoaded(async () => {
    const exercises = await courseApi.exercises(link)
    const next = exercises.find(({ solved }) => !solved)
    if (next && !lastOpened.has(link.id)) open(next.id)
    return exercises
  }, refreshMs)
  const [openId, setOpenId] = useState(lastOpened.get(link.id))
  function open(id: string | undefined): void {
    lastOpened.set(link.id, id)
    setOpenId(id)
  }

  const exercises = list.value
  if (!exercises) return list.error ? <LoadFailure of={list} /> : <p class="empty">Loading…</p>
  if (exercises.length === 0) return <p class="empty">This course has no exercises yet.</p>
  const solvedCount = exercises.filter(({ solved }) => solved).length
  return (
    <div class="exercises">
      <label class="exercises-progress">
        {solvedCount} of {exercises.length} solved
        <progress value={solvedCount} max={exercises.length} />
      </label>
      {exercises.map(({ id, title, prompt, solved }, at) => (
        <section key={id} class="exercise">
          <h2>
            <button type="button" aria-expanded={id === openId} onClick={() => open(id === openId ? undefined : id)}>
              <span class={solved ? 'exercise-mark solved' : 'exercise-mark'} aria-hidden="true">
                {solved ? <Icon name="check" /> : at + 1}
              </span>
              <span class="exercise-title">
                {title}
                {solved && <span class="visually-hidden">: solved</span>}
              </span>
              <Icon name="chevron" />
            </button>
          </h2>
          {id === openId && (
            <div class="exercise-body">
              <p class="exercise-prompt">
                <Prose text={prompt} />
              </p>
              {!session.isReadOnly.value && (
                <AnswerBox session={session} link={link} exerciseId={id} onSolved={list.reload} />
              )}
            </div>
          )}
        </section>
      ))}
    </div>
  )
}
