import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { StudentProgress, TeacherExercise } from '../../src/durable/common/api-types-of-courses'
import { teacherApi } from '../client/course-api'
import { addressOf, fragmentOf, type Link } from '../client/link'
import { Confirmation } from '../ui/confirmation'
import { CopyField } from '../ui/copy-field'
import { Dialog } from '../ui/dialog'
import { Icon } from '../ui/icon'
import { CommandHistory } from './command-history'

interface StudentDialogProps {
  readonly link: Link
  readonly student: StudentProgress
  readonly exercises: readonly TeacherExercise[]
  readonly onClose: () => void
}

export function StudentDialog({ link, student, exercises, onClose }: StudentDialogProps): JSX.Element {
  const { student: name, projectId, solved } = student
  const [isAsking, setAsking] = useState(false)
  const [newLink, setNewLink] = useState<Link>()
  return (
    <>
      <Dialog title={name} size="wide" onClose={onClose}>
        <div class="button-row">
          <a class="button" href={`/${fragmentOf({ id: projectId, key: link.key })}`}>
            <Icon name="database" /> Open project
          </a>
          <button type="button" class="button" aria-haspopup="dialog" onClick={() => setAsking(true)}>
            <Icon name="key" /> New link
          </button>
        </div>
        {newLink && (
          <CopyField
            label="Student’s link"
            note={`Send it to ${name} alone. It is shown only now.`}
            value={addressOf(newLink)}
          />
        )}
        {exercises.length > 0 && (
          <ul class="solved-list" aria-label="Exercises">
            {exercises.map(({ id, title }) => (
              <li key={id} class={solved.includes(id) ? 'solved' : undefined}>
                <Icon name={solved.includes(id) ? 'check' : 'minus'} /> {title}
                <span class="visually-hidden">{solved.includes(id) ? ': solved' : ': not solved'}</span>
              </li>
            ))}
          </ul>
        )}
        <CommandHistory link={link} student={student} />
      </Dialog>
      {isAsking && (
        <Confirmation
          title={`Make a new link for ${name}?`}
          action="Make a new link"
          onConfirm={(requestId) => teacherApi.newLink(link, projectId, requestId).then(setNewLink)}
          onClose={() => setAsking(false)}
        >
          Their work stays as it is. Their old links stop working.
        </Confirmation>
      )}
    </>
  )
}
