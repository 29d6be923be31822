import type { JSX } from 'preact'
import { useLayoutEffect, useRef } from 'preact/hooks'
import { guideOf } from '../lessons/guide'
import { inputOf } from '../lessons/tour'
import type { Session } from '../session/session'
import { Icon } from '../ui/icon'
import { Prose } from '../ui/prose'
import { CommandButton } from './command-button'
import './lesson.css'

interface LessonProps {
  readonly session: Session
  readonly onPick: (text: string) => void
}

/** The current step of the first lesson. Steps share their buttons, so the focus stays. */
export function Lesson({ session, onPick }: LessonProps): JSX.Element | null {
  const guide = guideOf(session)
  const place = guide.place.value
  useFocusHandover(place !== undefined)
  if (!place) return null
  const { tour, position, step } = place
  const isEnding = step === tour.ending
  const plain = inputOf(step, session.schema.value)
  const needsColon = session.mode.value === 'simple' && /^select\b/i.test(plain)
  const command = needsColon ? `:${plain}` : plain
  return (
    <section class="lesson" aria-label={tour.title}>
      <div class="lesson-head">
        <h2>{tour.title}</h2>
        <span class="lesson-count">{isEnding ? 'Finished' : `Step ${position + 1} of ${tour.steps.length}`}</span>
        <progress aria-hidden="true" max={tour.steps.length} value={position} />
        <button type="button" class="button quiet small" onClick={() => guide.advance()}>
          {isEnding ? 'Done' : 'Skip'}
        </button>
        <button type="button" class="button quiet small" aria-label="Close the lesson" onClick={() => guide.close()}>
          <Icon name="close" />
        </button>
      </div>
      <p aria-live="polite" aria-atomic="true">
        <Prose text={step.aside?.(session.schema.value) ?? step.text} />
      </p>
      <div class="lesson-command">
        <CommandButton session={session} command={command} />
        <button
          type="button"
          class="button quiet small"
          aria-label="Edit before running"
          title="Edit before running"
          onClick={() => onPick(command)}
        >
          <Icon name="edit" />
        </button>
      </div>
    </section>
  )
}

/** When the card goes and takes the focus along, the editor gets it, unless that would raise a touch keyboard. */
function useFocusHandover(isShown: boolean): void {
  const wasShown = useRef(false)
  useLayoutEffect(() => {
    const isLost = wasShown.current && !isShown && document.activeElement === document.body
    if (isLost && matchMedia('(pointer: fine)').matches) document.querySelector<HTMLElement>('.cm-content')?.focus()
    wasShown.current = isShown
  }, [isShown])
}
