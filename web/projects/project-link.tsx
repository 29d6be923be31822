import type { JSX } from 'preact'
import { fragmentOf } from '../client/link'
import { openProject } from '../session/current-session'
import { Icon } from '../ui/icon'
import type { KnownProject } from './project-list'
import './projects.css'

/** A real link, so that it can also be opened in a new tab. */
export function ProjectLink({ project }: { readonly project: KnownProject }): JSX.Element {
  const { id, key, name, access, openedAt } = project
  function open(event: MouseEvent): void {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return
    event.preventDefault()
    openProject({ link: { id, key } })
  }
  return (
    <a class="project-link" href={`/${fragmentOf(project)}`} onClick={open}>
      <Icon name="database" />
      <span class="project-name">{name}</span>
      {access === 'view' && <span class="badge">Read-only</span>}
      <span class="project-date">{dayOrTime(new Date(openedAt))}</span>
    </a>
  )
}

function dayOrTime(date: Date): string {
  return date.toDateString() === new Date().toDateString()
    ? date.toLocaleTimeString(undefined, { timeStyle: 'short' })
    : date.toLocaleDateString(undefined, { dateStyle: 'medium' })
}
