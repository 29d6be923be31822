import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { TeacherExercise } from '../../src/durable/common/api-types-of-courses'
import { teacherApi } from '../client/course-api'
import type { Link } from '../client/link'
import { Dialog } from '../ui/dialog'
import { TextField } from '../ui/text-field'
import { useTask } from '../ui/use-task'

interface ExerciseDialogProps {
  readonly link: Link
  /** Without one, the dialog adds an exercise. */
  readonly exercise?: TeacherExercise
  readonly onSaved: () => Promise<void>
  readonly onClose: () => void
}

export function ExerciseDialog({ link, exercise, onSaved, onClose }: ExerciseDialogProps): JSX.Element {
  const task = useTask()
  const [title, setTitle] = useState(exercise?.title ?? '')
  const [prompt, setPrompt] = useState(exercise?.prompt ?? '')
  const [solution, setSolution] = useState(exercise?.solution ?? '')

  async function save(requestId: string): Promise<void> {
    const fields = { title, prompt, solution }
    if (exercise) await teacherApi.changeExercise(link, exercise.id, fields)
    else await teacherApi.addExercise(link, fields, requestId)
    await onSaved()
    onClose()
  }
  function submit(event: Event): void {
    event.preventDefault()
    void task.run(save)
  }
  return (
    <Dialog title={exercise ? 'Edit exercise' : 'New exercise'} onClose={onClose}>
      <form class="exercise-form" onSubmit={submit}>
        <TextField label="Title" value={title} onInput={setTitle} />
        <TextField
          label="Prompt"
          note="Say which columns you want, and whether the order matters. Backticks mark code."
          value={prompt}
          onInput={setPrompt}
          rows={3}
        />
        <TextField
          label="Solution"
          note="One query on the template. Students never see it. End it with ORDER BY if the order of the rows counts."
          value={solution}
          onInput={setSolution}
          rows={5}
          isCode
        />
        {task.failure}
        <div class="dialog-actions">
          <button type="button" class="button" onClick={onClose}>
            Cancel
          </button>
          <button type="submit" class="button primary" aria-disabled={task.isBusy}>
            Save exercise
          </button>
        </div>
      </form>
    </Dialog>
  )
}
