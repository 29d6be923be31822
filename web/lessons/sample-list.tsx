import type { JSX } from 'preact'
import { Icon } from '../ui/icon'
import { useTask } from '../ui/use-task'
import { samples } from './samples'
import './sample-list.css'

/** Each opens as a new project. */
export function SampleList(): JSX.Element {
  const task = useTask()
  return (
    <>
      <ul class="samples">
        {samples.map((sample) => (
          <li key={sample.id}>
            <button
              type="button"
              class="sample"
              aria-disabled={task.isBusy}
              onClick={() => task.run(async () => (await import('./open-sample')).openSample(sample))}
            >
              <strong>
                <Icon name="database" /> {sample.title}
              </strong>
              <span class="soft">{sample.summary}</span>
            </button>
          </li>
        ))}
      </ul>
      {task.failure}
    </>
  )
}
