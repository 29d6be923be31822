import { setting } from '../../durable/common/settings'
import { ApiError } from './api-error'
import type { AppContext } from './caller'

/** Counts one new project against the caller's address, or refuses it. */
export async function countCreation(c: AppContext): Promise<void> {
  const perMinute = setting(c.env, 'CREATIONS_PER_MINUTE')
  if (perMinute === 0) return
  const network = networkOf(c.req.header('cf-connecting-ip') ?? 'unknown')
  const seconds = await c.env.CREATION_COUNTERS.getByName(network).admit(perMinute)
  if (seconds === 0) return
  const message = `Too many new projects from this address: the limit is ${perMinute} a minute. Try again in ${seconds} s.`
  throw new ApiError(429, 'too_many_projects', message, { 'retry-after': String(seconds) })
}

/** One IPv6 subscriber holds a whole /64, so its addresses count as one. */
function networkOf(address: string): string {
  if (address.includes('.') || !address.includes(':')) return address
  const [head = [], tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean))
  const zeros = Array<string>(Math.max(0, 8 - head.length - tail.length)).fill('0')
  return [...head, ...zeros, ...tail].slice(0, 4).join(':')
}
