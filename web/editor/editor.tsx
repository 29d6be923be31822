import type { EditorView } from '@codemirror/view'
import type { JSX, RefObject } from 'preact'
import { useLayoutEffect, useRef } from 'preact/hooks'
import type { Mode, Span } from '../../src/engine/model/outcome'
import type { Schema } from '../../src/engine/model/schema'
import { createView, replaceText } from './create-view'
import { changeSettings } from './settings'
import './editor.css'

export interface EditorHandle {
  text(): string
  /** Without a selection, the cursor goes to the end. */
  setText(text: string, selection?: Span): void
  focus(): void
}

export interface EditorProps {
  readonly handle: RefObject<EditorHandle | null>
  readonly mode: Mode
  readonly schema: Schema
  /** Oldest first. */
  readonly history: readonly string[]
  readonly placeholder: string
  /** The textbox's name, when it isn't "Command". */
  readonly label?: string
  readonly initialText?: string
  readonly onSubmit: (text: string) => void
  readonly onUsage: (usage: string | undefined) => void
}

export function Editor(props: EditorProps): JSX.Element {
  const { handle, mode, schema, placeholder } = props
  const parent = useRef<HTMLDivElement>(null)
  const view = useRef<EditorView | undefined>(undefined)
  const latest = useRef(props)
  latest.current = props

  useLayoutEffect(() => {
    const created = createView(parent.current as HTMLElement, () => latest.current)
    view.current = created
    handle.current = {
      text: () => created.state.doc.toString(),
      setText: (text, selection) => replaceText(created, text, selection),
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

  return <div class="editor" ref={parent} />
}
