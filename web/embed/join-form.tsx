import type { JSX } from 'preact'
import { useEffect, useRef, useState } from 'preact/hooks'
import { courseApi } from '../client/course-api'
import type { Link } from '../client/link'
import { useTask } from '../ui/use-task'
import type { Widget } from './widget'

export function JoinForm({ widget, course }: { readonly widget: Widget; readonly course: Link }): JSX.Element {
  const task = useTask()
  const input = useRef<HTMLInputElement>(null)
  const [courseName, setCourseName] = useState<string>()
  const pending = widget.afterJoining.value
  useEffect(() => {
    courseApi.describe(course).then(
      ({ name }) => setCourseName(name),
      () => undefined,
    )
  }, [course])
  useEffect(() => pending && input.current?.focus(), [pending])

  function join(event: Event): void {
    event.preventDefault()
    void task.run((requestId) => widget.join(course, input.current?.value ?? '', requestId))
  }

  return (
    <form class="widget-join" onSubmit={join}>
      <p>
        Join <strong>{courseName ?? 'the course'}</strong>{' '}
        {widget.page.settings.exercise ? 'to see this exercise.' : 'to get a database of your own.'} Your teacher will
        see your name and your work.
      </p>
      <div class="widget-join-row">
        <label class="field">
          Your name
          <input ref={input} class="input" required autocomplete="name" aria-describedby="join-note" />
        </label>
        <button type="submit" class="button primary" aria-disabled={task.isBusy}>
          Join
        </button>
      </div>
      <p id="join-note" class="soft">
        Joined before? Paste your project’s link instead of your name.
      </p>
      {task.failure}
    </form>
  )
}
