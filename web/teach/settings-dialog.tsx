import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { CourseRole } from '../../src/durable/common/api-types-of-courses'
import { teacherApi } from '../client/course-api'
import { courseFilesApi } from '../client/coursework-api'
import { RequestError } from '../client/http'
import { fragmentOf } from '../client/link'
import { Confirmation } from '../ui/confirmation'
import { CopyField } from '../ui/copy-field'
import { Dialog } from '../ui/dialog'
import { TextField } from '../ui/text-field'
import { useTask } from '../ui/use-task'
import { forgetCourse, rememberCourse } from './course-list'
import { submitting } from './fields'
import type { OpenCourse } from './open-course'

interface CourseProps {
  readonly course: OpenCourse
}

export function SettingsDialog({ course, onClose }: CourseProps & { readonly onClose: () => void }): JSX.Element {
  return (
    <Dialog title="Course settings" onClose={onClose}>
      <RenameForm course={course} />
      <Links course={course} />
      <CopyForm course={course} />
    </Dialog>
  )
}

function RenameForm({ course }: CourseProps): JSX.Element {
  const task = useTask()
  const [name, setName] = useState(course.name)
  const [savedName, setSavedName] = useState<string>()
  async function rename(): Promise<void> {
    await teacherApi.rename(course.link, name)
    await course.reload()
    setSavedName(name)
  }
  return (
    <form class="setting" onSubmit={submitting(task, rename)}>
      <TextField label="Course name" value={name} onInput={setName} />
      {task.failure}
      <div class="button-row">
        <button type="submit" class="button" aria-disabled={task.isBusy}>
          Rename
        </button>
        <span role="status">{savedName === name && 'Renamed.'}</span>
      </div>
    </form>
  )
}

const links: Readonly<Record<CourseRole, { readonly label: string; readonly effect: string }>> = {
  assistant: {
    label: 'New assistant link',
    effect:
      'Whoever has it reads everything, solutions included, and changes nothing. An earlier assistant link stops working.',
  },
  join: {
    label: 'New join link',
    effect:
      'The old link stops working, and so do its QR code and snippets. Students who have joined keep their projects.',
  },
  teacher: {
    label: 'New teacher link',
    effect: 'This page moves to a new address, which you must bookmark. The old one stops working everywhere.',
  },
}

function Links({ course }: CourseProps): JSX.Element {
  const { link, name, reload } = course
  const [asked, setAsked] = useState<CourseRole>()
  const [made, setMade] = useState<{ role: CourseRole; address: string }>()
  async function replace(role: CourseRole, requestId: string): Promise<void> {
    const replacement = { id: link.id, key: await teacherApi.replaceKey(link, role, requestId) }
    if (role === 'teacher') {
      forgetCourse(link)
      rememberCourse(replacement, name)
      return location.replace(fragmentOf(replacement))
    }
    setMade({ role, address: `${location.origin}/${role === 'join' ? 'join' : 'teach'}${fragmentOf(replacement)}` })
    await reload()
  }
  return (
    <section class="setting">
      <h3>Links</h3>
      <p class="soft">Add an assistant, or replace a link that has reached the wrong people.</p>
      <div class="button-row">
        {(Object.keys(links) as CourseRole[]).map((role) => (
          <button key={role} type="button" class="button" aria-haspopup="dialog" onClick={() => setAsked(role)}>
            {links[role].label}
          </button>
        ))}
      </div>
      {made && (
        <CopyField
          label={made.role === 'join' ? 'Students’ new link' : 'Assistant’s link'}
          note={made.role === 'join' ? 'The course’s page shows it too.' : 'It is shown only now.'}
          value={made.address}
        />
      )}
      {asked && (
        <Confirmation
          title={`${links[asked].label}?`}
          action="Make the link"
          onConfirm={(requestId) => replace(asked, requestId)}
          onClose={() => setAsked(undefined)}
        >
          {links[asked].effect}
        </Confirmation>
      )}
    </section>
  )
}

function CopyForm({ course }: CourseProps): JSX.Element {
  const task = useTask()
  const [name, setName] = useState('')
  /** Undefined until the server asks for one. */
  const [adminKey, setAdminKey] = useState<string>()
  async function copy(): Promise<void> {
    try {
      const { id, teacherKey: key } = await teacherApi.copy(course.link, { name, adminKey: adminKey?.trim() })
      rememberCourse({ id, key }, name)
      location.hash = fragmentOf({ id, key })
    } catch (error) {
      if (error instanceof RequestError && error.code === 'admin_only') setAdminKey(adminKey ?? '')
      throw error
    }
  }
  return (
    <form class="setting" onSubmit={submitting(task, copy)}>
      <h3>Next term</h3>
      <TextField
        label="Name of the copy"
        note="It gets the template, the units and the exercises, but no students or dates. A unit that had an opening date becomes a draft."
        value={name}
        onInput={setName}
      />
      {adminKey !== undefined && <TextField label="Operator’s key" value={adminKey} onInput={setAdminKey} isSecret />}
      {task.failure}
      <div class="button-row">
        <button type="submit" class="button" aria-disabled={task.isBusy}>
          Copy course
        </button>
        <button
          type="button"
          class="button"
          aria-disabled={task.isBusy}
          onClick={() => task.run(() => courseFilesApi.download(course.link))}
        >
          Download as files
        </button>
      </div>
    </form>
  )
}
