import type { JSX } from 'preact'
import { useRef, useState } from 'preact/hooks'
import type { ExerciseDraft, SavedExercise, TeacherExercise, Unit } from '../../src/durable/common/api-types-of-courses'
import type { Review, Verdict } from '../../src/engine/grading/verdict'
import { writeName } from '../../src/engine/model/names'
import { emptySchema } from '../../src/engine/model/schema'
import { teacherApi } from '../client/course-api'
import { projectApi } from '../client/project-api'
import type { EditorHandle } from '../editor/editor'
import { VerdictView } from '../exercises/verdict-view'
import { GridView } from '../transcript/grid-view'
import { LoadFailure } from '../ui/load-failure'
import { TextField } from '../ui/text-field'
import { useLoaded } from '../ui/use-loaded'
import { useTask } from '../ui/use-task'
import { CommandBox } from './command-box'
import { FormActions, ListField, NumberField, SelectField, submitting } from './fields'
import { GuardedDialog } from './guarded-dialog'
import { MarkingFields } from './marking-fields'
import type { OpenCourse } from './open-course'
import { ReviewView } from './review-view'
import { TemplateSchema } from './template-schema'

interface ExerciseDialogProps {
  readonly course: OpenCourse
  readonly units: readonly Unit[]
  /** Without one, the dialog adds an exercise to `unit`. */
  readonly exercise?: TeacherExercise
  readonly unit?: string
  readonly onSaved: (saved: SavedExercise) => Promise<void>
  readonly onClose: () => void
}

const blank: ExerciseDraft = {
  title: '',
  prompt: '',
  solution: '',
  judge: 'any-data',
  datasets: [],
  unit: null,
  points: 1,
  hints: [],
  starter: '',
  wrong: [],
}

const filled = (texts: readonly string[]): string[] => texts.filter((text) => text.trim() !== '')

export function ExerciseDialog({ course, units, exercise, unit, onSaved, onClose }: ExerciseDialogProps): JSX.Element {
  const { link, templateId, canEdit } = course
  const [initial] = useState<ExerciseDraft>(exercise ?? { ...blank, unit: unit ?? null })
  const [saving, browsing] = [useTask(), useTask()]
  const template = useLoaded(() => projectApi.describe({ id: templateId, key: link.key }))
  const solution = useRef<EditorHandle | null>(null)
  const answer = useRef<EditorHandle | null>(null)
  const [fields, setFields] = useState(initial)
  const [review, setReview] = useState<Review>()
  const [verdict, setVerdict] = useState<Verdict>()
  const [sample, setSample] = useState<{ name: string; review: Review }>()
  const change = (changes: Partial<ExerciseDraft>): void => setFields((before) => ({ ...before, ...changes }))

  const typed = (): ExerciseDraft => ({
    ...fields,
    solution: solution.current?.text() ?? '',
    datasets: filled(fields.datasets),
    hints: filled(fields.hints),
  })
  function draft(): ExerciseDraft {
    if (typed().solution.trim() === '') throw new Error('Write the solution first.')
    return typed()
  }
  const isEdited = (): boolean => canEdit && JSON.stringify(typed()) !== JSON.stringify(initial)

  async function run(): Promise<void> {
    setReview(undefined)
    setReview(await teacherApi.previewExercise(link, draft()))
  }
  async function tryAnswer(input: string): Promise<void> {
    setVerdict(undefined)
    setVerdict((await teacherApi.previewExercise(link, { ...draft(), input })).verdict)
  }
  async function showData(name: string): Promise<void> {
    const query = { ...blank, solution: `select * from ${writeName(name)} limit 20` }
    setSample({ name, review: await teacherApi.previewExercise(link, query) })
  }
  async function save(requestId: string): Promise<void> {
    await onSaved(
      await (exercise
        ? teacherApi.changeExercise(link, exercise.id, draft())
        : teacherApi.addExercise(link, draft(), requestId)),
    )
    onClose()
  }
  const schema = template.value?.schema ?? emptySchema
  const title = canEdit ? (exercise ? 'Edit exercise' : 'New exercise') : initial.title
  return (
    <GuardedDialog title={title} isEdited={isEdited} onClose={onClose}>
      {(leave) => (
        <div class="exercise-editor">
          <form class="dialog-form" onSubmit={submitting(saving, save)}>
            <TextField label="Title" value={fields.title} onInput={(title) => change({ title })} />
            <TextField
              label="Prompt"
              note="Markdown. Say which columns you want, and whether the order matters."
              value={fields.prompt}
              onInput={(prompt) => change({ prompt })}
              rows={3}
            />
            <CommandBox
              handle={solution}
              label="Solution"
              note="Students never see it, and running it changes nothing. End a query with ORDER BY if the order of the rows counts."
              placeholder="A query, or commands that change rows or tables"
              schema={schema}
              initialText={initial.solution}
              action="Run"
              onRun={run}
            >
              {review && <ReviewView review={review} />}
            </CommandBox>
            <CommandBox
              handle={answer}
              label="Try an answer"
              note="See what a student would be told. It is not saved."
              placeholder="A right or a wrong answer"
              schema={schema}
              action="Check"
              onRun={tryAnswer}
            >
              {verdict && <VerdictView verdict={verdict} />}
            </CommandBox>
            <div class="field-columns">
              <SelectField label="Unit" value={fields.unit ?? ''} onInput={(id) => change({ unit: id || null })}>
                <option value="">No unit</option>
                {units.map(({ id, title }) => (
                  <option key={id} value={id}>
                    {title}
                  </option>
                ))}
              </SelectField>
              <NumberField label="Points" max={1000} value={fields.points} onInput={(points) => change({ points })} />
            </div>
            <TextField
              label="Starter (optional)"
              note="What the student’s answer box starts with."
              value={fields.starter}
              onInput={(starter) => change({ starter })}
              rows={2}
              isCode
              isOptional
            />
            <ListField
              label="Hint"
              note="Students ask for hints one at a time, in this order."
              action="Add hint"
              value={fields.hints}
              onInput={(hints) => change({ hints })}
            />
            <MarkingFields choices={fields} onChange={change} />
            <FormActions task={saving} action={canEdit ? 'Save exercise' : undefined} onCancel={leave} />
          </form>
          <div class="exercise-schema schema">
            <LoadFailure of={template} />
            {browsing.failure}
            {sample?.review.expected.rows && (
              <div class="review" role="status">
                <p class="review-title">First rows of {sample.name}</p>
                <GridView grid={sample.review.expected.rows} label={`First rows of ${sample.name}`} isData />
              </div>
            )}
            {template.value && (
              <TemplateSchema template={template.value} onShowData={(name) => browsing.run(() => showData(name))} />
            )}
          </div>
        </div>
      )}
    </GuardedDialog>
  )
}
