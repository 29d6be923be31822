import type { JSX } from 'preact'
import { loadValue, saveValue } from '../client/browser-storage'
import { guideOf } from '../lessons/guide'
import { openProject } from '../session/current-session'
import { useTask } from '../ui/use-task'
import { knownProjects } from './project-list'
import './course-offer.css'

/** The id of the project in which this browser takes the built-in course. */
const storageName = 'built-in-course:1'

export function CourseOffer(): JSX.Element {
  const task = useTask()
  const id = loadValue<string>(storageName)
  const begun = knownProjects.value.find((project) => project.id === id)
  async function start(): Promise<void> {
    const link = await (await import('../client/coursework-api')).courseworkApi.startBuiltIn()
    saveValue(storageName, link.id)
    guideOf(openProject({ link })).withdraw()
  }
  return (
    <>
      <div class="course-offer">
        <p class="soft">From a first table to good design, with checked exercises.</p>
        {begun && (
          <button
            type="button"
            class="button primary"
            onClick={() => openProject({ link: { id: begun.id, key: begun.key } })}
          >
            Continue the course
          </button>
        )}
        <button type="button" class="button" aria-disabled={task.isBusy} onClick={() => task.run(start)}>
          {begun ? 'Start afresh' : 'Start the course'}
        </button>
      </div>
      {task.failure}
    </>
  )
}
