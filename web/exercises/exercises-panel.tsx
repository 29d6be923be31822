import type { JSX } from 'preact'
import { useEffect, useState } from 'preact/hooks'
import type { Session } from '../session/session'

type ExercisesCode = typeof import('./exercises-view')

/** Only a course's projects have exercises, so the code is fetched when the panel is first opened. */
export function ExercisesPanel({ session }: { readonly session: Session }): JSX.Element {
  const [code, setCode] = useState<ExercisesCode | 'failed'>()
  useEffect(() => {
    import('./exercises-view').then(
      ({ ExercisesView }) => setCode({ ExercisesView }),
      () => setCode('failed'),
    )
  }, [])
  const link = session.link.value
  if (code === 'failed') {
    return (
      <p class="empty" role="alert">
        The exercises could not be loaded. Check the connection, then reload the page.
      </p>
    )
  }
  return code && link ? <code.ExercisesView session={session} link={link} /> : <p class="empty">Loading…</p>
}
