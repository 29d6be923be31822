import type { JSX } from 'preact'
import { useEffect, useState } from 'preact/hooks'
import { courseApi, teacherApi } from '../client/course-api'
import { fragmentOf, type Link } from '../client/link'
import { SnippetDialog } from '../embed/snippet-dialog'
import { forgetProject, knownProjects } from '../projects/project-list'
import { Confirmation } from '../ui/confirmation'
import { CopyField } from '../ui/copy-field'
import { Icon } from '../ui/icon'
import { LoadFailure } from '../ui/load-failure'
import { Page } from '../ui/page'
import { isNotFound, useLoaded } from '../ui/use-loaded'
import { CommonErrorList } from './common-errors'
import { forgetCourse, rememberCourse } from './course-list'
import { ExerciseList } from './exercise-list'
import { Roster } from './roster'

const refreshMs = 5_000

const allCourses = (
  <a class="button quiet" href="/teach">
    All courses
  </a>
)

export function NoCourse(): JSX.Element {
  return (
    <Page title="This link opens no course" navigation={allCourses} isNarrow>
      <p class="page-lead">It may be incomplete, or the course was deleted.</p>
    </Page>
  )
}

export function CoursePage({ link }: { readonly link: Link }): JSX.Element {
  const course = useLoaded(() => courseApi.describe(link))
  if (isNotFound(course.error)) return <NoCourse />
  if (!course.value) {
    return (
      <Page title="Opening the course…" navigation={allCourses}>
        <LoadFailure of={course} />
      </Page>
    )
  }
  const { name, joinKey, templateId } = course.value
  if (joinKey && templateId) return <Dashboard link={link} name={name} joinKey={joinKey} templateId={templateId} />
  return (
    <Page title={name} isNarrow>
      <p class="page-lead">
        This is the students’ link. <a href={`/join${fragmentOf(link)}`}>Join the course</a>
      </p>
    </Page>
  )
}

interface DashboardProps {
  readonly link: Link
  readonly name: string
  readonly joinKey: string
  readonly templateId: string
}

function Dashboard({ link, name, joinKey, templateId }: DashboardProps): JSX.Element {
  const [dialog, setDialog] = useState<'embed' | 'delete'>()
  const close = (): void => setDialog(undefined)
  const activity = useLoaded(async () => {
    const [students, errors, exercises] = await Promise.all([
      teacherApi.students(link),
      teacherApi.errors(link),
      teacherApi.exercises(link),
    ])
    return { students, errors, exercises }
  }, refreshMs)
  useEffect(() => rememberCourse(link, name), [link, name])
  if (isNotFound(activity.error)) return <NoCourse />

  async function deleteCourse(): Promise<void> {
    await teacherApi.delete(link)
    forgetCourse(link)
    for (const project of knownProjects.value) if (project.key === link.key) forgetProject(project)
    location.replace('/teach')
  }
  const joinAddress = `${location.origin}/join${fragmentOf({ id: link.id, key: joinKey })}`
  const now = activity.value
  return (
    <Page title={name} navigation={allCourses}>
      <div class="card">
        <div class="course-links">
          <CopyField label="Join link" note="Give this to your students." value={joinAddress} />
          <div class="button-row">
            <a class="button" href={`/${fragmentOf({ id: templateId, key: link.key })}`}>
              <Icon name="edit" /> Edit template
            </a>
            <button type="button" class="button" aria-haspopup="dialog" onClick={() => setDialog('embed')}>
              <Icon name="link" /> Embed
            </button>
          </div>
        </div>
        <div class="notice warn">
          <p>
            <strong>This page’s own link is your key to the course.</strong> Bookmark it, since it can’t be recovered,
            and keep it from students: it shows the solutions and everyone’s work.
          </p>
        </div>
      </div>
      <LoadFailure of={activity} />
      {now && (
        <div class="course-columns">
          <Roster link={link} students={now.students} exercises={now.exercises} />
          <div class="course-side">
            <CommonErrorList {...now.errors} />
            <ExerciseList
              link={link}
              templateId={templateId}
              exercises={now.exercises}
              classSize={now.students.length}
              onChange={activity.reload}
            />
          </div>
        </div>
      )}
      <div class="button-row">
        <button type="button" class="button danger" aria-haspopup="dialog" onClick={() => setDialog('delete')}>
          Delete course
        </button>
      </div>
      {dialog === 'embed' && (
        <SnippetDialog
          template={joinAddress}
          exercises={now?.exercises.map(({ id, title }) => ({ id, title }))}
          onClose={close}
        />
      )}
      {dialog === 'delete' && (
        <Confirmation title={`Delete “${name}”?`} action="Delete for good" onConfirm={deleteCourse} onClose={close}>
          The template, the roster, the exercises and the grades go, and the join link stops working. This can’t be
          undone, so download the grades first. Students keep their projects.
        </Confirmation>
      )}
    </Page>
  )
}
