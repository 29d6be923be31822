import type { JSX } from 'preact'
import { useRef, useState } from 'preact/hooks'
import type { Verdict } from '../../src/engine/grading/verdict'
import type { Result } from '../../src/engine/model/outcome'
import { loadValue, saveValue } from '../client/browser-storage'
import { courseApi } from '../client/course-api'
import type { Link } from '../client/link'
import { projectApi } from '../client/project-api'
import { Editor, type EditorHandle } from '../editor/editor'
import type { Session } from '../session/session'
import { ResultView } from '../transcript/result-view'
import { Icon } from '../ui/icon'
import { useTask } from '../ui/use-task'
import { VerdictView } from './verdict-view'

interface AnswerBoxProps {
  readonly session: Session
  readonly link: Link
  readonly exerciseId: string
  readonly onSolved: () => Promise<void>
}

/** Run tries the query on the student's own data. Check grades it on the template's. The text is kept in the browser. */
export function AnswerBox({ session, link, exerciseId, onSolved }: AnswerBoxProps): JSX.Element {
  const editor = useRef<EditorHandle | null>(null)
  const task = useTask()
  const [shown, setShown] = useState<{ input: string; results?: readonly Result[]; verdict?: Verdict }>()
  const storageName = `answer:1:${link.id}:${exerciseId}`

  function keep(): void {
    if (editor.current) saveValue(storageName, editor.current.text() || undefined)
  }
  function submit(work: (input: string, requestId: string) => Promise<void>): void {
    const input = editor.current?.text() ?? ''
    keep()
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
    const verdict = await courseApi.check(link, exerciseId, input)
    setShown({ input, verdict })
    if (verdict.correct) await onSolved()
  }
  return (
    <>
      <fieldset class="composer-box answer-box" aria-label="Your answer" onFocusOut={keep}>
        <Editor
          handle={editor}
          label="Answer"
          mode="advanced"
          schema={session.schema.value}
          history={[]}
          placeholder="Your answer, in SQL"
          initialText={loadValue<string>(storageName)}
          onSubmit={() => submit(run)}
          onUsage={keep}
        />
        <div class="answer-actions">
          <button type="button" class="button" aria-disabled={task.isBusy} onClick={() => submit(run)}>
            <Icon name="run" /> Run query
          </button>
          <button type="button" class="button primary" aria-disabled={task.isBusy} onClick={() => submit(check)}>
            <Icon name="check" /> Check answer
          </button>
        </div>
      </fieldset>
      {task.failure}
      <div role="status" class="answer-outcome">
        {shown?.verdict && <VerdictView verdict={shown.verdict} />}
        {shown?.results?.map((result, at) => (
          <ResultView
            key={at}
            result={result}
            input={shown.input}
            link={link}
            mode="advanced"
            onPick={(text) => editor.current?.setText(text)}
          />
        ))}
      </div>
    </>
  )
}
