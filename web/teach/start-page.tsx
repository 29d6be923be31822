import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { NewCourse } from '../../src/durable/common/api-types-of-courses'
import type { Mode } from '../../src/engine/model/outcome'
import { teacherApi } from '../client/course-api'
import { courseFilesApi } from '../client/coursework-api'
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

const sources = {
  own: 'A database of my own',
  'built-in': 'The built-in course',
  file: 'A course file',
}

function CourseForm(): JSX.Element {
  const task = useTask()
  const [source, setSource] = useState<keyof typeof sources>('own')
  const [file, setFile] = useState<File>()
  const [name, setName] = useState('')
  const [setup, setSetup] = useState('')
  const [mode, setMode] = useState<Mode>('simple')
  /** Undefined until the server asks for one. */
  const [adminKey, setAdminKey] = useState<string>()

  function request(key: string, requestId: string): Promise<NewCourse> {
    if (source === 'own')
      return teacherApi.create({ name: name.trim(), mode, ...(setup.trim() && { setup }) }, key, requestId)
    if (source === 'built-in') return courseFilesApi.fromBuiltIn(name.trim(), key)
    if (!file) throw new Error('Choose the course’s zip first.')
    return courseFilesApi.import(file, key)
  }
  async function create(requestId: string): Promise<void> {
    try {
      const { id, teacherKey: key } = await request(adminKey?.trim() ?? '', requestId)
      // The key is kept before anything else can fail. The course's page learns a file's own name for it.
      rememberCourse({ id, key }, source === 'file' ? (file?.name ?? '') : name.trim())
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
      <label class="field">
        Start from
        <select
          class="input"
          value={source}
          onChange={(event) => setSource(event.currentTarget.value as typeof source)}
        >
          {Object.entries(sources).map(([value, label]) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      </label>
      {source === 'file' ? (
        <label class="field">
          The zip of a course’s folder, or an exported course
          <input
            class="input"
            type="file"
            accept=".zip"
            required
            onChange={(event) => setFile(event.currentTarget.files?.[0])}
          />
        </label>
      ) : (
        <TextField label="Course name" value={name} onInput={setName} />
      )}
      {source === 'built-in' && (
        <p class="field-note">
          You get your own copy of its units and exercises, from a first table to normalisation, to date, change or cut.
        </p>
      )}
      {source === 'own' && (
        <>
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
        </>
      )}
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
