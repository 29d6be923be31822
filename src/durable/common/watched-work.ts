import type { Reply } from './reply'

/**
 * For work that a client repeats until it is answered. The local launcher restarts a runtime that is stuck, and the
 * repeat would block it again. So the launcher is told what runs, and gives the next runtime the names to refuse.
 */
export async function watched<T>(
  { WATCHDOG }: Env,
  name: string,
  work: () => Reply<T> | Promise<Reply<T>>,
): Promise<Reply<T>> {
  if (!WATCHDOG) return work()
  const printedName = encodeURIComponent(name)
  if (WATCHDOG.stoppedWork.includes(printedName)) return { denied: 'took_too_long' }
  console.log(WATCHDOG.begins + printedName)
  try {
    return await work()
  } finally {
    console.log(WATCHDOG.ends + printedName)
  }
}
