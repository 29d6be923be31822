import type { ComponentChildren, JSX, RefObject } from 'preact'
import type { Schema } from '../../src/engine/model/schema'
import { Editor, type EditorHandle } from '../editor/editor'
import { useTask } from '../ui/use-task'

interface CommandBoxProps {
  readonly handle: RefObject<EditorHandle | null>
  readonly label: string
  readonly note: string
  readonly placeholder: string
  readonly schema: Schema
  readonly initialText?: string
  /** The label of its button. */
  readonly action: string
  readonly onRun: (text: string) => Promise<void>
  /** What the last run gave. */
  readonly children: ComponentChildren
}

/** An editor with a button that tries its text. */
export function CommandBox({ note, action, onRun, children, ...editor }: CommandBoxProps): JSX.Element {
  const task = useTask()
  const run = (): void => void task.run(() => onRun(editor.handle.current?.text() ?? ''))
  return (
    <div class="command-box">
      <p class="command-box-label" aria-hidden="true">
        {editor.label}
      </p>
      <div class="command-box-frame">
        <Editor {...editor} mode="advanced" history={[]} onSubmit={run} onUsage={() => undefined} />
        <button type="button" class="button small" aria-disabled={task.isBusy} onClick={run}>
          {action}
        </button>
      </div>
      <p class="field-note">{note}</p>
      {task.failure}
      <div role="status">{children}</div>
    </div>
  )
}
