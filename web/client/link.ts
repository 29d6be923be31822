import type { ProjectKey } from '../../src/durable/common/api-types'

/** A project and a key to it. In an address it is the fragment `#id/key`, which browsers never send. */
export type Link = ProjectKey

export function parseLink(fragment: string): Link | undefined {
  const [, id, key] = /^#([0-9a-f]+)\/([\w-]+)$/.exec(fragment) ?? []
  return id && key ? { id, key } : undefined
}

export function fragmentOf({ id, key }: Link): string {
  return `#${id}/${key}`
}

export function addressOf(link: Link): string {
  return `${location.origin}/${fragmentOf(link)}`
}
