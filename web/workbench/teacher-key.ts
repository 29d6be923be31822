import type { Session } from '../session/session'
import { knownCourses } from '../teach/course-list'

/** Whether the project was opened with its course's teacher key, which must not be offered as a link to share. */
export function holdsTeacherKey({ link, project }: Session): boolean {
  const { course, access, viewKey } = project.value ?? {}
  if (!course) return false
  // A project's own edit key always comes with its view key.
  return (access === 'edit' && !viewKey) || knownCourses().some(({ key }) => key === link.value?.key)
}
