import type { Extension } from '@codemirror/state'
import type { EditorView } from '@codemirror/view'
import type { JSX, RefObject } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import type { Mode, Span } from '../../src/engine/model/outcome'
import type { Schema } from '../../src/engine/model/schema'
import { createView, replaceText } from './create-view'
import { waiting } from './enter-keys'
import { runKeys } from './key-help'
import { changeSettings } from './settings'
import './editor.css'

export interface EditorHandle {
  readonly view: EditorView
  text(): string
  /** Without a selection, the cursor goes to the end. */
  setText(text: string, selection?: Span): void
  focus(): void
  /** For a button that runs the text and leaves it in place: ends the note that SQL is waiting. */
  endWait(): void
}

export interface EditorProps {
  readonly handle: RefObject<EditorHandle | null>
  readonly mode: Mode
  readonly schema: Schema
  /** Oldest first. */
  readonly history?: readonly string[]
  readonly placeholder: string
  /** The textbox's name, when it isn't "Command". */
  readonly label?: string
  readonly initialText?: string
  /** Read once. Its keys come before the editor's own. */
  readonly extension?: Extension
  readonly onChange?: (text: string) => void
  readonly onSubmit: (text: string) => void
  readonly onUsage?: (usage: string | undefined) => void
}

export function Editor(props: EditorProps): JSX.Element {
  const { handle, mode, schema, placeholder } = props
  const parent = useRef<HTMLDivElement>(null)
  const view = useRef<EditorView | undefined>(undefined)
  const [isWaiting, setWaiting] = useState(false)
  const latest = useRef(props)
  latest.current = props

  useLayoutEffect(() => {
    const created = createView(parent.current as HTMLElement, () => latest.current, setWaiting)
    view.current = created
    handle.current = {
      view: created,
      text: () => created.state.doc.toString(),
      setText: (text, selection) => replaceText(created, text, selection),
      endWait: () => created.dispatch({ effects: waiting.of(false) }),
      focus: () => created.focus(),
    }
    return () => {
      handle.current = null
      created.destroy()
    }
  }, [handle])

  useLayoutEffect(() => {
    view.current?.dispatch({ effects: changeSettings.of({ mode, schema, placeholder }) })
  }, [handle, mode, schema, placeholder])

  return (
    <div class="editor">
      <div ref={parent} />
      <p class="editor-waiting" aria-live="polite">
        {isWaiting && (
          <>
            Not run yet. SQL waits for a closing <code>;</code> before Enter. Or press{' '}
            <span class="with-keyboard">{runKeys} or </span>Run.
          </>
        )}
      </p>
    </div>
  )
}
