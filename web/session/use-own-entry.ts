import { useRef } from 'preact/hooks'
import type { Entry } from './entry'
import type { Session } from './session'

/** The latest entry that this tab began while a view was shown: the view's own command, or an Undo from the top bar. */
export function useOwnEntry(session: Session, isShown: boolean): Entry | undefined {
  const latestId = session.latestEntryId.value
  const ids = useRef<{ seen?: string; own?: string }>({ seen: latestId }).current
  if (isShown && latestId !== ids.seen) ids.own = latestId
  ids.seen = latestId
  return session.entries.value.findLast(({ id }) => id === ids.own)
}
