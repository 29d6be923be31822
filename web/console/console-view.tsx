import type { ComponentChildren, JSX, RefObject } from 'preact'
import { useCallback, useRef } from 'preact/hooks'
import type { Span } from '../../src/engine/model/outcome'
import type { EditorHandle } from '../editor/editor'
import type { Entry } from '../session/entry'
import type { Session } from '../session/session'
import { Transcript } from '../transcript/transcript'
import { Lesson } from '../welcome/lesson'
import { Welcome } from '../welcome/welcome'
import { Composer } from './composer'
import './console-view.css'

interface ConsoleViewProps {
  readonly session: Session
  readonly editor: RefObject<EditorHandle | null>
  readonly isShown: boolean
  /** Notices, which stand above the command line. */
  readonly children: ComponentChildren
}

export function ConsoleView({ session, editor, isShown, children }: ConsoleViewProps): JSX.Element {
  // What other views run is drawn here only when the console is next looked at.
  const drawn = useRef<readonly Entry[]>([])
  if (isShown) drawn.current = session.entries.value
  const entries = drawn.current
  const pick = useCallback(
    (text: string, selection?: Span): void => {
      editor.current?.setText(text, selection)
      editor.current?.focus()
    },
    [editor],
  )
  const runAsSql = useCallback(
    (sql: string): void => {
      session.setMode('advanced')
      void session.run(sql)
      if (matchMedia('(pointer: fine)').matches) editor.current?.focus()
    },
    [session, editor],
  )
  return (
    <div class="console" hidden={!isShown}>
      <Transcript entries={entries} link={session.link.value} isShown={isShown} onPick={pick} onRunAsSql={runAsSql}>
        {isShown && entries.length === 0 && <Welcome session={session} onPick={pick} />}
      </Transcript>
      <Lesson session={session} onPick={pick} />
      <Composer session={session} editor={editor}>
        {children}
      </Composer>
    </div>
  )
}
