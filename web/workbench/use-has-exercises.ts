import { useEffect, useState } from 'preact/hooks'
import { courseApi } from '../client/course-api'
import type { Session } from '../session/session'

/** Whether this is a student's own project, with exercises left to solve when it was opened. */
export function useHasExercises(session: Session): boolean {
  const [hasExercises, setHasExercises] = useState(false)
  const link = session.link.value
  const isOwn = session.project.value?.course?.role === 'student' && !session.isReadOnly.value
  useEffect(() => {
    if (!link || !isOwn) return
    courseApi.exercises(link).then(
      (exercises) => setHasExercises(exercises.some(({ solved }) => !solved)),
      () => undefined,
    )
  }, [link, isOwn])
  return hasExercises
}
