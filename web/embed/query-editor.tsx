import type { JSX, RefObject } from 'preact'
import { useLayoutEffect } from 'preact/hooks'
import { emptySchema } from '../../src/engine/model/schema'
import { Editor, type EditorHandle } from '../editor/editor'
import type { Widget } from './widget'

interface QueryEditorProps {
  readonly widget: Widget
  readonly editor: RefObject<EditorHandle | null>
}

/** Keeps the editor and the widget's text the same. */
export function QueryEditor({ widget, editor }: QueryEditorProps): JSX.Element {
  const { text, mode, database } = widget
  const project = database.project.value

  useLayoutEffect(() => {
    if (editor.current?.text() !== widget.text) editor.current?.setText(widget.text)
  }, [text])

  return (
    <div
      class={project && database.record.value.link ? 'widget-query' : 'widget-query tables-unknown'}
      onFocusIn={() => database.refresh()}
    >
      <Editor
        handle={editor}
        mode={mode}
        schema={project?.schema ?? emptySchema}
        placeholder={mode === 'simple' ? 'Type a command, or help' : 'Type SQL, or help'}
        initialText={text}
        onSubmit={widget.run}
        onChange={(typed) => widget.edit(typed)}
      />
    </div>
  )
}
