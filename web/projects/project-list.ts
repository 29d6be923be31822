import { signal } from '@preact/signals'
import type { Description } from '../../src/durable/common/api-types'
import { loadValue, saveValue, watchValue } from '../client/browser-storage'
import { type Link, parseLink } from '../client/link'

/** A stored format: a change to it needs a new version in `storageName`, and must still read this one. */
export interface KnownProject extends Link {
  readonly name: string
  readonly access: Description['access']
  readonly openedAt: number
}

const storageName = 'projects:1'

/** The projects that this browser has opened, the latest first. */
export const knownProjects = signal(load())

watchValue(storageName, () => {
  knownProjects.value = load()
})

/** An edit key may be the only copy, so a view key never takes its place. */
export function rememberProject(link: Link, { name, access }: Pick<KnownProject, 'name' | 'access'>): void {
  const projects = load()
  const known = projects.find(({ id }) => id === link.id)
  const best = known?.access === 'edit' && access === 'view' ? known : { key: link.key, access }
  const project = { id: link.id, key: best.key, access: best.access, name, openedAt: Date.now() }
  save([project, ...projects.filter((other) => other !== known)])
}

export function forgetProject({ id }: Link): void {
  save(load().filter((project) => project.id !== id))
}

function load(): readonly KnownProject[] {
  const stored = loadValue<(KnownProject | null)[]>(storageName)
  return Array.isArray(stored) ? stored.filter(isWellFormed) : []
}

function isWellFormed(project: KnownProject | null): project is KnownProject {
  return typeof project?.name === 'string' && parseLink(`#${project.id}/${project.key}`) !== undefined
}

function save(projects: readonly KnownProject[]): void {
  saveValue(storageName, projects)
  knownProjects.value = projects
}
