import type { JSX } from 'preact'
import { Markdown } from '../common/markdown'
import type { Session } from '../session/session'
import { useKept } from '../session/use-kept'

interface HintsProps {
  readonly session: Session
  readonly exerciseId: string
  readonly hints: readonly string[]
}

/** One at a time. The button stays after the last, so that the focus does. */
export function Hints({ session, exerciseId, hints }: HintsProps): JSX.Element | null {
  const [count = 0, setCount] = useKept<number>(session, `hints:${exerciseId}`)
  if (hints.length === 0) return null
  const hasMore = count < hints.length
  return (
    <div class="hints">
      <ol aria-label="Hints" aria-live="polite">
        {hints.slice(0, count).map((hint, at) => (
          <li key={at}>
            <Markdown text={hint} keepsLines />
          </li>
        ))}
      </ol>
      <button type="button" class="button small" onClick={() => setCount(hasMore ? count + 1 : 0)}>
        {hasMore ? `Show hint ${count + 1} of ${hints.length}` : 'Hide hints'}
      </button>
    </div>
  )
}
