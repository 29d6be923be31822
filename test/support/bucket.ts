import { env } from 'cloudflare:workers'
import { onTestFinished } from 'vitest'

type Operation = 'get' | 'put' | 'delete' | 'list'
type Hook = (operation: Operation, key: string) => unknown

/**
 * Calls `before` ahead of each R2 operation on one project's mirror, until the test ends or the returned function
 * is called. It may throw or wait: the local R2 never fails, and enforces no rate.
 */
export function interceptBucket({ id }: { id: string }, before: Hook) {
  let active = true
  const operations: Operation[] = ['get', 'put', 'delete', 'list']
  for (const operation of operations) {
    const original = env.MIRROR[operation]
    env.MIRROR[operation] = async (subject, ...rest) => {
      const key = String(subject?.prefix ?? subject)
      if (active && key.includes(id)) await before(operation, key)
      return original.call(env.MIRROR, subject, ...rest)
    }
  }
  const stop = () => {
    active = false
  }
  onTestFinished(() => {
    for (const operation of operations) delete env.MIRROR[operation]
  })
  return stop
}

export function failBucket(project: { id: string }, when: Hook = () => true) {
  return interceptBucket(project, (operation, key) => {
    if (when(operation, key)) throw new Error(`${operation}: We encountered an internal error. (10001)`)
  })
}

/** Holds up the first matching operation until `release` is called. */
export function holdBucket(project: { id: string }, when: Hook) {
  const state = { reached: false, released: false }
  // Promises can't be shared between an object and a test, so both sides poll.
  const until = async (flag: keyof typeof state) => {
    while (!state[flag]) await scheduler.wait(5)
  }
  interceptBucket(project, async (operation, key) => {
    if (state.reached || !when(operation, key)) return
    state.reached = true
    await until('released')
  })
  return { reached: () => until('reached'), release: () => Object.assign(state, { released: true }) }
}

export async function bucketKeys({ id }: { id: string }) {
  const { objects } = await env.MIRROR.list({ prefix: `projects/${id}/` })
  return objects.map((object) => object.key)
}
