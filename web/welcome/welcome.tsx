import type { JSX } from 'preact'
import { writeName } from '../../src/engine/model/names'
import type { Schema } from '../../src/engine/model/schema'
import { firstLesson } from '../lessons/first-lesson'
import { guideOf } from '../lessons/guide'
import { SampleList } from '../lessons/sample-list'
import { CourseOffer } from '../projects/course-offer'
import { ProjectLink } from '../projects/project-link'
import { knownProjects } from '../projects/project-list'
import type { Session } from '../session/session'
import { Code } from '../transcript/code'
import { Icon } from '../ui/icon'
import './welcome.css'

interface WelcomeProps {
  readonly session: Session
  readonly onPick: (text: string) => void
}

const recentCount = 4

/** Stands in for an empty transcript. */
export function Welcome({ session, onPick }: WelcomeProps): JSX.Element | null {
  const project = session.project.value
  if (session.isGone.value || (session.link.value && !project)) return null
  if (!project || (project.schema.tables.length === 0 && project.access === 'edit')) {
    return <FirstVisit session={session} />
  }
  const count = project.schema.tables.length
  return (
    <div class="welcome">
      <h2>{project.name}</h2>
      <p class="welcome-lead">
        This database has {count || 'no'} {count === 1 ? 'table' : 'tables'}. Pick a command to look around, then run
        it.
      </p>
      <div class="commands">
        {commandsToTry(project.schema).map((command) => (
          <button key={command} type="button" class="command" onClick={() => onPick(command)}>
            <Code text={command} mode={session.mode.value} />
          </button>
        ))}
      </div>
    </div>
  )
}

function commandsToTry({ tables, relationships }: Schema): string[] {
  return [
    'show tables',
    ...tables.slice(0, 2).map(({ name }) => `show data ${writeName(name)} limit 10`),
    ...(relationships.length > 0 ? ['show relationships'] : []),
    'help',
  ]
}

function FirstVisit({ session }: { readonly session: Session }): JSX.Element {
  const recent = knownProjects.value.filter(({ id }) => id !== session.link.value?.id).slice(0, recentCount)
  function startLesson(): void {
    guideOf(session).start(firstLesson)
    requestAnimationFrame(() => document.querySelector<HTMLElement>('.lesson .command')?.focus())
  }
  const isLessonShown = guideOf(session).place.value?.tour === firstLesson
  return (
    <div class="welcome">
      <h2>Learn databases by building one</h2>
      <p class="welcome-lead">
        A real relational database of your own, with no sign-up: it explains your mistakes, and you can undo anything.
      </p>
      {isLessonShown ? (
        <p class="welcome-pointer">
          <Icon name="chevron" /> New to this? The first lesson is just below: {firstLesson.steps.length} short steps.
        </p>
      ) : (
        <button type="button" class="button primary" onClick={startLesson}>
          <Icon name="run" /> Start the first lesson
        </button>
      )}
      {recent.length > 0 && (
        <>
          <h3>Pick up where you left off</h3>
          <ul class="project-list">
            {recent.map((project) => (
              <li key={project.id}>
                <ProjectLink project={project} />
              </li>
            ))}
          </ul>
        </>
      )}
      <h3>Take the course, at your own pace</h3>
      <CourseOffer />
      <h3>Explore a sample database</h3>
      <SampleList />
      {!session.project.value?.course && (
        <p class="welcome-teachers">
          <a href="/teach">For teachers</a>
        </p>
      )}
    </div>
  )
}
