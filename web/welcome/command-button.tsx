import type { JSX } from 'preact'
import type { Session } from '../session/session'
import { Code } from '../transcript/code'
import { Icon } from '../ui/icon'

interface CommandButtonProps {
  readonly session: Session
  readonly command: string
}

/** Runs its command. It ignores clicks while an answer is awaited, and the second click of a double click. */
export function CommandButton({ session, command }: CommandButtonProps): JSX.Element {
  const isWaiting = session.entries.value.some(({ results }) => !results)
  return (
    <button
      type="button"
      class="command"
      title="Run this command"
      aria-disabled={isWaiting}
      onClick={({ detail }) => !isWaiting && detail < 2 && session.run(command)}
    >
      <Icon name="run" />
      <Code text={command} mode={session.mode.value} />
    </button>
  )
}
