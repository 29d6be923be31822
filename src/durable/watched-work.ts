import type { Env } from './env'
import type { Reply } from './reply'
import { WORK_BEGINS, WORK_ENDS } from './work-marks'

/**
 * For work that a client repeats until it is answered. The local launcher restarts a runtime that is stuck, and the
 * repeat would block it again. So the launcher is told what runs, and gives the next runtime the names to refuse.
 */
export async function watched<T>(
  { STOPPED_WORK }: Env,
  name: string,
  work: () => Reply<T> | Promise<Reply<T>>,
): Promise<Reply<T>> {
  if (!STOPPED_WORK) return work()
  const mark = encodeURIComponent(name)
  if (STOPPED_WORK.includes(mark)) return { denied: 'took_too_long' }
  console.log(WORK_BEGINS + mark)
  try {
    return await work()
  } finally {
    console.log(WORK_ENDS + mark)
  }
}
