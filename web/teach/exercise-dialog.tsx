import type { JSX } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import type { SavedExercise, TeacherExercise } from '../../src/durable/common/api-types-of-courses'
import type { Marking, Review, Verdict } from '../../src/engine/grading/verdict'
import { writeName } from '../../src/engine/model/names'
import { emptySchema } from '../../src/engine/model/schema'
import { teacherApi } from '../client/course-api'
import type { Link } from '../client/link'
import { projectApi } from '../client/project-api'
import type { EditorHandle } from '../editor/editor'
import { VerdictView } from '../exercises/verdict-view'
import { GridView } from '../transcript/grid-view'
import { Confirmation } from '../ui/confirmation'
import { Dialog } from '../ui/dialog'
import { LoadFailure } from '../ui/load-failure'
import { TextField } from '../ui/text-field'
import { useLoaded } from '../ui/use-loaded'
import { useTask } from '../ui/use-task'
import { CommandBox } from './command-box'
import { type MarkingChoices, MarkingFields } from './marking-fields'
import { ReviewView } from './review-view'
import { TemplateSchema } from './template-schema'

interface ExerciseDialogProps {
  readonly link: Link
  readonly templateId: string
  /** Without one, the dialog adds an exercise. */
  readonly exercise?: TeacherExercise
  readonly onSaved: (saved: SavedExercise) => Promise<void>
  readonly onClose: () => void
}

const blank = { title: '', prompt: '', solution: '', judge: 'any-data', datasets: [] } as const

export function ExerciseDialog({ link, templateId, exercise, onSaved, onClose }: ExerciseDialogProps): JSX.Element {
  const initial = exercise ?? blank
  const [saving, browsing] = [useTask(), useTask()]
  const template = useLoaded(() => projectApi.describe({ id: templateId, key: link.key }))
  const form = useRef<HTMLFormElement>(null)
  const solution = useRef<EditorHandle | null>(null)
  const answer = useRef<EditorHandle | null>(null)
  const [title, setTitle] = useState<string>(initial.title)
  const [prompt, setPrompt] = useState<string>(initial.prompt)
  const [choices, setChoices] = useState<MarkingChoices>({ judge: initial.judge, datasets: initial.datasets })
  const [review, setReview] = useState<Review>()
  const [verdict, setVerdict] = useState<Verdict>()
  const [sample, setSample] = useState<{ name: string; review: Review }>()
  const [isLeaving, setLeaving] = useState(false)

  const typed = (): Marking => ({
    solution: solution.current?.text() ?? '',
    judge: choices.judge,
    datasets: choices.datasets.filter((script) => script.trim() !== ''),
  })
  function marking(): Marking {
    if (typed().solution.trim() === '') throw new Error('Write the solution first.')
    return typed()
  }
  function isEdited(): boolean {
    const now = { title, prompt, ...typed() }
    return (Object.keys(now) as (keyof typeof now)[]).some((field) => String(now[field]) !== String(initial[field]))
  }
  function stay(): void {
    setLeaving(false)
    // A phone's back gesture closes the dialog without asking.
    form.current?.closest<HTMLDialogElement>('dialog:not([open])')?.showModal()
  }
  const leave = (): void => (isEdited() ? setLeaving(true) : onClose())
  useLayoutEffect(() => {
    // Left to the browser, Escape would close the dialog before anyone could ask.
    function onEscape(event: KeyboardEvent): void {
      if (event.key !== 'Escape' || event.defaultPrevented) return
      event.preventDefault()
      if (isLeaving) stay()
      else leave()
    }
    document.addEventListener('keydown', onEscape)
    return () => document.removeEventListener('keydown', onEscape)
  })

  async function run(): Promise<void> {
    setReview(undefined)
    setReview(await teacherApi.previewExercise(link, marking()))
  }
  async function tryAnswer(input: string): Promise<void> {
    setVerdict(undefined)
    setVerdict((await teacherApi.previewExercise(link, { ...marking(), input })).verdict)
  }
  async function showData(name: string): Promise<void> {
    const query = { ...blank, solution: `select * from ${writeName(name)} limit 20` }
    setSample({ name, review: await teacherApi.previewExercise(link, query) })
  }
  async function save(requestId: string): Promise<void> {
    const fields = { title, prompt, ...marking() }
    await onSaved(
      await (exercise
        ? teacherApi.changeExercise(link, exercise.id, fields)
        : teacherApi.addExercise(link, fields, requestId)),
    )
    onClose()
  }
  function submit(event: Event): void {
    event.preventDefault()
    void saving.run(save)
  }
  const schema = template.value?.schema ?? emptySchema
  return (
    <>
      <Dialog title={exercise ? 'Edit exercise' : 'New exercise'} size="wide" onClose={leave}>
        <div class="exercise-editor">
          <form ref={form} class="exercise-form" onSubmit={submit}>
            <TextField label="Title" value={title} onInput={setTitle} />
            <TextField
              label="Prompt"
              note="Say which columns you want, and whether the order matters. Backticks mark code."
              value={prompt}
              onInput={setPrompt}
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
            <MarkingFields choices={choices} onChange={setChoices} />
            <div class="exercise-actions">
              {saving.failure}
              <div class="dialog-actions">
                <button type="button" class="button" onClick={leave}>
                  Cancel
                </button>
                <button type="submit" class="button primary" aria-disabled={saving.isBusy}>
                  Save exercise
                </button>
              </div>
            </div>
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
      </Dialog>
      {isLeaving && (
        <Confirmation title="Discard your changes?" action="Discard" onConfirm={async () => onClose()} onClose={stay}>
          What you have written here is not saved yet.
        </Confirmation>
      )}
    </>
  )
}
