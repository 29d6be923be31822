import type { VNode } from 'preact'
import { useState } from 'preact/hooks'
import type { Mode } from '../src/engine/outcome'

interface Props {
  readonly mode: Mode
  /** Resolves to false if the input got no answer. */
  run(input: string): Promise<boolean>
}

export function CommandLine({ mode, run }: Props): VNode {
  const [text, setText] = useState('')

  async function submit(event: Event): Promise<void> {
    event.preventDefault()
    if (!text.trim()) return
    setText('')
    if (!(await run(text))) setText((typedSince) => (typedSince ? `${text}\n${typedSince}` : text))
  }

  return (
    <form onSubmit={submit}>
      <select aria-label="Mode" value={mode} onChange={(event) => run(`mode ${event.currentTarget.value}`)}>
        <option value="simple">Simple</option>
        <option value="advanced">Advanced</option>
      </select>
      <textarea
        aria-label="Command"
        placeholder="Type a command"
        autocapitalize="off"
        spellcheck={false}
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
        onKeyDown={(event) => event.key === 'Enter' && !event.shiftKey && !event.isComposing && submit(event)}
      />
      <button type="submit">Run</button>
    </form>
  )
}
