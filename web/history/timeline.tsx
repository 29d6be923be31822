import type { JSX } from 'preact'
import type { Session } from '../session/session'
import { Code } from '../transcript/code'
import './timeline.css'

const clock = new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric', hour: 'numeric', minute: '2-digit' })

/** The project's steps, newest first. Any of them can be undone or redone to, along with those in between. */
export function Timeline({ session }: { readonly session: Session }): JSX.Element {
  const { history = [], inTransaction } = session.project.value ?? {}
  if (history.length === 0) return <p class="empty">Each change you make is listed here, and can be undone.</p>
  const done = history.filter(({ state }) => state === 'done').length
  const canTravel = !inTransaction && !session.isReadOnly.value
  const steps = history.map(({ label, at, effects, state }, position) => {
    const [command, count] = state === 'done' ? ['undo', done - position] : ['redo', position - done + 1]
    return (
      <li key={position} class={state} aria-current={position === done - 1 ? 'step' : undefined}>
        <Code text={label} mode="advanced" />
        <ul>
          {effects.map((effect) => (
            <li key={effect}>{effect}</li>
          ))}
        </ul>
        <div class="step-foot">
          <time dateTime={at}>{clock.format(new Date(at))}</time>
          {state !== 'done' && <span class="badge">{state === 'open' ? 'not committed' : 'undone'}</span>}
          {canTravel && (
            <button
              type="button"
              class="button quiet small"
              onClick={() => session.run(Array(count).fill(command).join('; '))}
            >
              {command === 'undo' ? 'Undo' : 'Redo'} {count === 1 ? 'this step' : `${count} steps`}
            </button>
          )}
        </div>
      </li>
    )
  })
  return (
    <ol class="timeline" reversed>
      {steps.reverse()}
    </ol>
  )
}
