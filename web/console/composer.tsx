import { useSignalEffect } from '@preact/signals'
import type { ComponentChildren, JSX, RefObject } from 'preact'
import { useRef, useState } from 'preact/hooks'
import { Editor, type EditorHandle } from '../editor/editor'
import { keyHelp } from '../editor/key-help'
import type { Session } from '../session/session'
import { Icon } from '../ui/icon'
import { ModeSwitch } from './mode-switch'
import './composer.css'

interface ComposerProps {
  readonly session: Session
  readonly editor: RefObject<EditorHandle | null>
  readonly children?: ComponentChildren
}

/** The command line. It is emptied when a command is sent, and gets the text back for as long as no answer comes. */
export function Composer({ session, editor, children }: ComposerProps): JSX.Element {
  const [usage, setUsage] = useState<string>()
  const restored = useRef<string | undefined>(undefined)
  const commands = session.entries.value.filter(({ kind }) => kind === 'command')

  useSignalEffect(() => {
    const state = session.connection.state.value
    const waiting = session.entries.value.find(({ kind, results }) => kind === 'command' && !results)?.input
    const text = editor.current?.text()
    if (restored.current !== undefined && restored.current !== waiting) {
      if (text === restored.current) editor.current?.setText('')
      restored.current = undefined
    } else if (waiting && text === '' && restored.current === undefined && (state === 'slow' || state === 'lost')) {
      restored.current = waiting
      editor.current?.setText(waiting)
    }
  })

  function submit(text: string): void {
    if (text.trim() === '') return
    if (text === restored.current) {
      session.connection.retryNow()
      return
    }
    editor.current?.setText('')
    void session.run(text)
  }

  /** A project's unanswered command is already kept in its transcript. */
  function keep(text: string): void {
    session.memory.set('command', text === restored.current && session.link.value ? '' : text)
  }

  function runFromButton(): void {
    submit(editor.current?.text() ?? '')
    editor.current?.focus()
  }

  return (
    <div class="composer">
      {children}
      <div class="composer-box">
        <Editor
          handle={editor}
          mode={session.mode.value}
          schema={session.schema.value}
          history={commands.map(({ input }) => input)}
          placeholder={session.mode.value === 'simple' ? 'Type a command, or help' : 'Type SQL, or help'}
          initialText={session.memory.get('command')}
          onChange={keep}
          onSubmit={submit}
          onUsage={setUsage}
        />
        <div class="composer-bar">
          <ModeSwitch mode={session.mode.value} onChange={(mode) => session.setMode(mode)} />
          <p class={usage ? 'composer-help usage-line' : 'composer-help'} title={usage}>
            {usage ?? `${keyHelp[session.mode.value]} · ↑ recalls`}
          </p>
          <button type="button" class="button primary" onClick={runFromButton}>
            <Icon name="run" /> Run
          </button>
        </div>
      </div>
    </div>
  )
}
