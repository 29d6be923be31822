import type { Description } from '../../src/durable/common/api-types'
import type { Result } from '../../src/engine/model/outcome'
import type { Link } from '../client/link'
import { projectApi } from '../client/project-api'
import type { Session } from '../session/session'

const stepsOf = ({ history }: Description): string[] =>
  history.filter(({ state }) => state === 'done').map(({ at, label }) => at + label)

/**
 * Runs commands on the student's copy, then undoes them, so that the next try and the next exercise find the same tables.
 * Inside a transaction that was already open nothing can be undone, and the changes stay.
 */
export async function tryOut(
  { connection }: Session,
  link: Link,
  input: string,
  requestId: string,
): Promise<{ results: readonly Result[]; isTakenBack: boolean }> {
  const describe = (): Promise<Description> => connection.send(() => projectApi.describe(link))
  const before = await describe()
  const { results } = await connection.send(() => projectApi.execute(link, input, 'advanced', requestId))
  const after = await describe()
  const earlier = new Set(stepsOf(before))
  const undos = stepsOf(after).flatMap((step) => (earlier.has(step) ? [] : 'undo'))
  const back = before.inTransaction ? '' : [...(after.inTransaction ? ['rollback'] : []), ...undos].join('; ')
  const undone = back && (await connection.send(() => projectApi.execute(link, back, 'advanced', `${requestId}-back`)))
  return { results, isTakenBack: undone !== '' && undone.ok }
}
