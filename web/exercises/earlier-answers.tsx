import type { JSX } from 'preact'
import type { Attempt } from '../../src/durable/common/api-types-of-courses'
import { Code } from '../transcript/code'
import { Prose } from '../ui/prose'
import { timeOf } from './progress'

interface EarlierAnswersProps {
  readonly attempts: readonly Attempt[]
  readonly onPick: (input: string) => void
}

export function EarlierAnswers({ attempts, onPick }: EarlierAnswersProps): JSX.Element | null {
  if (attempts.length === 0) return null
  return (
    <details class="exercise-more">
      <summary>Your earlier answers ({attempts.length})</summary>
      <ol class="earlier-answers" reversed>
        {attempts.toReversed().map(({ input, correct, message, at }, position) => (
          <li key={position}>
            <pre>
              <Code text={input} mode="advanced" />
            </pre>
            <p class="soft">
              <time dateTime={at}>{timeOf(at)}</time> · <Prose text={correct ? 'Correct.' : message} />
            </p>
            <button type="button" class="button small" onClick={() => onPick(input)}>
              Use this answer
            </button>
          </li>
        ))}
      </ol>
    </details>
  )
}
