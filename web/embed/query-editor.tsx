import type { JSX, RefObject } from 'preact'
import { useLayoutEffect, useRef } from 'preact/hooks'
import { emptySchema } from '../../src/engine/model/schema'
import { Editor, type EditorHandle } from '../editor/editor'
import type { Widget } from './widget'

interface QueryEditorProps {
  readonly widget: Widget
  readonly editor: RefObject<EditorHandle | null>
}

/** Keeps the editor and the widget's text the same. */
export function QueryEditor({ widget, editor }: QueryEditorProps): JSX.Element {
  const box = useRef<HTMLDivElement>(null)
  const { text, mode, database } = widget
  const project = database.project.value

  useLayoutEffect(() => {
    if (editor.current?.text() !== widget.text) editor.current?.setText(widget.text)
  }, [text])

  // Whatever changes the text, from a key to a completion, redraws it.
  useLayoutEffect(() => {
    const observer = new MutationObserver(() => editor.current && widget.edit(editor.current.text()))
    observer.observe(box.current as HTMLElement, { characterData: true, childList: true, subtree: true })
    return () => observer.disconnect()
  }, [])

  return (
    <div
      ref={box}
      class={project && database.record.value.link ? 'widget-query' : 'widget-query tables-unknown'}
      onFocusIn={() => database.refresh()}
    >
      <Editor
        handle={editor}
        mode={mode}
        schema={project?.schema ?? emptySchema}
        history={[]}
        placeholder={mode === 'simple' ? 'Type a command, or help' : 'Type SQL, or help'}
        initialText={text}
        onSubmit={widget.run}
        onUsage={() => undefined}
      />
    </div>
  )
}
