import type { JSX } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import type { Verdict } from '../../src/engine/grading/verdict'
import type { Result } from '../../src/engine/model/outcome'
import { loadValue, saveValue } from '../client/browser-storage'
import { courseApi } from '../client/course-api'
import type { Link } from '../client/link'
import { projectApi } from '../client/project-api'
import { Editor, type EditorHandle } from '../editor/editor'
import { keyHelp } from '../editor/key-help'
import type { Session } from '../session/session'
import { ResultsView } from '../transcript/results-view'
import { Icon } from '../ui/icon'
import { useTask } from '../ui/use-task'
import { VerdictView } from './verdict-view'

interface AnswerBoxProps {
  readonly session: Session
  readonly link: Link
  readonly exerciseId: string
  readonly onSolved: () => Promise<void>
}

interface Shown {
  readonly input: string
  readonly results?: readonly Result[]
  readonly verdict?: Verdict
}

/** Run tries the answer on the student's own data. Check grades it on the template's. The text is kept in the browser. */
export function AnswerBox({ session, link, exerciseId, onSolved }: AnswerBoxProps): JSX.Element {
  const editor = useRef<EditorHandle | null>(null)
  const outcome = useRef<HTMLDivElement>(null)
  const task = useTask()
  const [shown, setShown] = useState<Shown>()
  const storageName = `answer:1:${link.id}:${exerciseId}`
  useLayoutEffect(
    () => outcome.current?.querySelector('.verdict-head, .result')?.scrollIntoView({ block: 'nearest' }),
    [shown],
  )

  function submit(work: (input: string, requestId: string) => Promise<void>): void {
    const input = editor.current?.text() ?? ''
    editor.current?.endWait()
    void task.run(async (requestId) => {
      setShown(undefined)
      if (input.trim() === '') throw new Error('Type a query first.')
      await work(input, requestId)
    })
  }
  async function run(input: string, requestId: string): Promise<void> {
    const { results } = await session.connection.send(() => projectApi.execute(link, input, 'advanced', requestId))
    setShown({ input, results })
    void session.changed()
  }
  async function check(input: string): Promise<void> {
    // Only the view key makes sure that showing an answer's rows changes nothing.
    const looking = session.project.value?.viewKey ? session.look(input).catch(() => undefined) : undefined
    const [verdict, answer] = await Promise.all([courseApi.check(link, exerciseId, input), looking])
    setShown({ input, verdict, results: answer?.ok ? answer.results : undefined })
    if (verdict.correct) await onSolved()
  }
  return (
    <>
      <fieldset class="composer-box answer-box" aria-label="Your answer">
        <Editor
          handle={editor}
          label="Answer"
          mode="advanced"
          schema={session.schema.value}
          placeholder="Your answer, in SQL"
          initialText={loadValue<string>(storageName)}
          onChange={(text) => saveValue(storageName, text || undefined)}
          onSubmit={() => submit(run)}
        />
        <div class="answer-actions">
          <p class="composer-help">{keyHelp.advanced}</p>
          <button type="button" class="button" aria-disabled={task.isBusy} onClick={() => submit(run)}>
            <Icon name="run" /> Run query
          </button>
          <button type="button" class="button primary" aria-disabled={task.isBusy} onClick={() => submit(check)}>
            <Icon name="check" /> Check answer
          </button>
        </div>
      </fieldset>
      {task.failure}
      <div ref={outcome} role="status" class="answer-outcome">
        {shown && (
          <div class="answer-parts">
            {shown.verdict && <VerdictView verdict={shown.verdict} />}
            {shown.results && (
              <div>
                {shown.verdict && <p class="block-title">Your result, on your own data</p>}
                <ResultsView {...shown} link={link} mode="advanced" onPick={(text) => editor.current?.setText(text)} />
              </div>
            )}
          </div>
        )}
      </div>
    </>
  )
}
