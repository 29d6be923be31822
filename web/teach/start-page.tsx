import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { Mode } from '../../src/engine/model/outcome'
import { teacherApi } from '../client/course-api'
import { RequestError } from '../client/http'
import { fragmentOf } from '../client/link'
import { Confirmation } from '../ui/confirmation'
import { Icon } from '../ui/icon'
import { Page } from '../ui/page'
import { TextField } from '../ui/text-field'
import { useTask } from '../ui/use-task'
import { forgetCourse, type KnownCourse, knownCourses, rememberCourse } from './course-list'
import '../projects/projects.css'

export function StartPage(): JSX.Element {
  return (
    <Page title="Teach with the playground" isNarrow>
      <p class="page-lead">
        Prepare one database and share one link. Each student gets a copy of their own, and you see who is stuck on
        what. Nobody needs an account.
      </p>
      <KnownCourses />
      <CourseForm />
    </Page>
  )
}

function KnownCourses(): JSX.Element | null {
  const [leaving, setLeaving] = useState<KnownCourse>()
  const courses = knownCourses()
  if (courses.length === 0) return null
  return (
    <section class="card">
      <h2>Courses in this browser</h2>
      <ul class="project-list">
        {courses.map((course) => (
          <li key={course.id}>
            <a class="project-link" href={`/teach${fragmentOf(course)}`}>
              <Icon name="database" /> <span class="project-name">{course.name}</span>
            </a>
            <button
              type="button"
              class="button quiet small"
              aria-label={`Forget ${course.name}`}
              onClick={() => setLeaving(course)}
            >
              Forget
            </button>
          </li>
        ))}
      </ul>
      {leaving && (
        <Confirmation
          title={`Forget “${leaving.name}”?`}
          action="Forget course"
          onConfirm={async () => forgetCourse(leaving)}
          onClose={() => setLeaving(undefined)}
        >
          It leaves this list. The course is not deleted, but you will need a copy of its link to open it again.
        </Confirmation>
      )}
    </section>
  )
}

function CourseForm(): JSX.Element {
  const task = useTask()
  const [name, setName] = useState('')
  const [setup, setSetup] = useState('')
  const [mode, setMode] = useState<Mode>('simple')
  /** Undefined until the server asks for one. */
  const [adminKey, setAdminKey] = useState<string>()

  async function create(requestId: string): Promise<void> {
    const settings = { name: name.trim(), mode, ...(setup.trim() && { setup }) }
    try {
      const { id, teacherKey: key } = await teacherApi.create(settings, adminKey?.trim() ?? '', requestId)
      rememberCourse({ id, key }, settings.name)
      location.hash = fragmentOf({ id, key })
    } catch (error) {
      if (!(error instanceof RequestError && [401, 403, 404].includes(error.status))) throw error
      setAdminKey(adminKey ?? '')
      throw new Error(
        adminKey ? 'That is not the operator’s key.' : 'This server needs the operator’s key to create a course.',
      )
    }
  }
  function submit(event: Event): void {
    event.preventDefault()
    void task.run(create)
  }
  return (
    <form class="card" onSubmit={submit}>
      <h2>Create a course</h2>
      <TextField label="Course name" value={name} onInput={setName} />
      <label class="field">
        Students start in
        <select class="input" value={mode} onChange={(event) => setMode(event.currentTarget.value as Mode)}>
          <option value="simple">Simple mode: plain commands that show their SQL</option>
          <option value="advanced">Advanced mode: SQL</option>
        </select>
      </label>
      <TextField
        label="Setup script (optional)"
        note="SQL or simple commands that fill the template, the database each student starts from. You can also build it afterwards, or import files into it."
        value={setup}
        onInput={setSetup}
        rows={7}
        isCode
        isOptional
      />
      {task.failure}
      {adminKey !== undefined && (
        <TextField
          label="Operator’s key"
          note="Ask whoever runs this server. It is not kept in this browser."
          value={adminKey}
          onInput={setAdminKey}
          isSecret
        />
      )}
      <div class="button-row">
        <button type="submit" class="button primary" aria-disabled={task.isBusy}>
          Create course
        </button>
      </div>
    </form>
  )
}
