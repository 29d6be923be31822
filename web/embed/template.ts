import { type Link, parseLink } from '../client/link'

export interface Template {
  readonly kind: 'project' | 'course'
  readonly link: Link
}

/** Undefined unless the address is this server's link to a project, or for joining a course. */
export function parseTemplate(address: string): Template | undefined {
  try {
    const { origin, pathname, hash } = new URL(address.trim(), location.origin)
    const link = origin === location.origin ? parseLink(hash) : undefined
    if (link && pathname === '/') return { kind: 'project', link }
    return link && pathname === '/join' ? { kind: 'course', link } : undefined
  } catch {
    return undefined
  }
}
