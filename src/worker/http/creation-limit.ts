import { setting } from '../../durable/common/settings'
import { matchesSecret } from './admin-key'
import { ApiError } from './api-error'
import type { AppContext } from './caller'

/** Counts one new project against the caller's address, or refuses it. */
export async function countCreation(c: AppContext): Promise<void> {
  await startSweeper(c.env)
  const perMinute = setting(c.env, 'CREATIONS_PER_MINUTE')
  if (perMinute === 0) return
  const network = networkOf((await addressOf(c)) ?? 'unknown')
  const seconds = await c.env.CREATION_COUNTERS.getByName(network).admit(perMinute)
  if (seconds === 0) return
  const message = `Too many new projects from this address: the limit is ${perMinute} a minute. Try again in ${seconds} s.`
  throw new ApiError(429, 'too_many_projects', message, { 'retry-after': String(seconds) })
}

/** Cloudflare sets the header itself. A local server passes on whatever it is sent, so there only the proxy is believed. */
async function addressOf({ env, req }: AppContext): Promise<string | undefined> {
  const isBelieved = env.PROXY_KEY === undefined || (await matchesSecret(env.PROXY_KEY, req.header('proxy-key') ?? ''))
  return isBelieved ? req.header('cf-connecting-ip') : undefined
}

let isSweeperStarted = false

/** Once started it keeps itself going, locally too, where there are no cron triggers. */
async function startSweeper(env: Env): Promise<void> {
  if (isSweeperStarted) return
  await env.SWEEPER.getByName('projects').start()
  isSweeperStarted = true
}

/** One IPv6 subscriber holds a whole /64, so its addresses count as one. */
function networkOf(address: string): string {
  if (address.includes('.') || !address.includes(':')) return address
  const [head = [], tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean))
  const zeros = Array<string>(Math.max(0, 8 - head.length - tail.length)).fill('0')
  return [...head, ...zeros, ...tail].slice(0, 4).join(':')
}
