import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { Result } from '../../src/engine/model/outcome'
import type { Link } from '../client/link'
import { projectApi } from '../client/project-api'
import { Markdown } from '../common/markdown'
import type { Session } from '../session/session'
import { ResultsView } from '../transcript/results-view'
import { Icon } from '../ui/icon'
import { useTask } from '../ui/use-task'

interface UnitTextProps {
  readonly session: Session
  readonly link: Link
  readonly text: string
}

/** Each example runs in place, on the student's own copy. */
export function UnitText({ text, ...shared }: UnitTextProps): JSX.Element {
  return <Markdown text={text} example={(code, listing) => <Example {...shared} text={code} listing={listing} />} />
}

function Example({ session, link, text, listing }: UnitTextProps & { readonly listing: JSX.Element }): JSX.Element {
  const task = useTask()
  const [shown, setShown] = useState<{ readonly input: string; readonly results: readonly Result[] }>()
  const run = (input: string): Promise<void> =>
    task.run(async (requestId) => {
      const { results } = await session.connection.send(() => projectApi.execute(link, input, 'advanced', requestId))
      setShown({ input, results })
      await session.changed()
    })
  return (
    <div class="example">
      <div class="example-code">
        {listing}
        <button type="button" class="button small" aria-disabled={task.isBusy} onClick={() => run(text)}>
          <Icon name="run" /> Run <span class="visually-hidden">example</span>
        </button>
      </div>
      {task.failure}
      <div role="status">{shown && <ResultsView {...shown} link={link} mode="advanced" onPick={run} />}</div>
    </div>
  )
}
