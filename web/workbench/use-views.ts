import { useCallback, useEffect } from 'preact/hooks'
import type { Session } from '../session/session'
import { useKept } from '../session/use-kept'
import { storedDrafts } from '../sheets/draft-store'
import { useMedia } from '../ui/use-media'

export type View = 'Console' | 'Sheets' | 'Data' | 'Exercises' | 'Tables' | 'Diagram' | 'History'

interface Views {
  readonly isNarrow: boolean
  readonly mainViews: readonly View[]
  readonly sideViews: readonly View[]
  /** What is shown. A narrow screen has only one of the two. */
  readonly main?: View
  readonly side?: View
  readonly show: (view: View) => void
}

interface Choice {
  readonly main?: View
  readonly side?: View
  readonly isSideLatest?: boolean
}

const sideViews: readonly View[] = ['Tables', 'Diagram', 'History']

/** Until the user chooses, the main area has a sheet that was left unsaved, else unsolved exercises, else the console. */
export function useViews(session: Session): Views {
  const isNarrow = useMedia('(max-width: 56rem)')
  const [choice = {}, setChoice] = useKept<Choice>(session, 'views')
  const link = session.link.value
  const course = session.project.value?.course
  const show = useCallback(
    (view: View): void => {
      const isSideLatest = sideViews.includes(view)
      setChoice({ ...session.memory.get<Choice>('views'), [isSideLatest ? 'side' : 'main']: view, isSideLatest })
    },
    [session],
  )
  const isUndecided = (): boolean =>
    !session.memory.get('views') && !session.memory.get('command') && !session.latestEntryId.peek()

  useEffect(() => {
    if (isUndecided() && storedDrafts(link?.id).length > 0) show('Sheets')
  }, [])
  const isStudent = course?.role === 'student' && !session.isReadOnly.value
  useEffect(() => {
    if (!link || !isStudent || !isUndecided()) return
    import('../client/course-api')
      .then(({ courseApi }) => courseApi.exercises(link))
      .then(
        (exercises) => isUndecided() && exercises.some(({ solved }) => !solved) && show('Exercises'),
        () => undefined,
      )
  }, [link, isStudent])

  const hasExercises = course || (!session.project.value && choice.main === 'Exercises')
  const mainViews: View[] = ['Console', 'Sheets', 'Data', ...(hasExercises ? (['Exercises'] as const) : [])]
  const main = mainViews.find((view) => view === choice.main) ?? 'Console'
  const side = choice.side ?? 'Tables'
  const shown = isNarrow ? (choice.isSideLatest ? { side } : { main }) : { main, side }
  return { isNarrow, mainViews, sideViews, show, ...shown }
}
