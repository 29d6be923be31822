import { unless } from '../../src/engine/model/unless'
import { type Link, parseLink } from '../client/link'

export interface Template {
  readonly kind: 'project' | 'course'
  readonly link: Link
}

/** Undefined unless the address is this server's link to a project, or for joining a course. */
export function parseTemplate(address: string): Template | undefined {
  const url = unless(TypeError, () => new URL(address.trim(), location.origin))
  const link = url?.origin === location.origin ? parseLink(url.hash) : undefined
  if (link && url?.pathname === '/') return { kind: 'project', link }
  return link && url?.pathname === '/join' ? { kind: 'course', link } : undefined
}
