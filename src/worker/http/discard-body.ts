const PATIENCE_MS = 1_000

/**
 * Reads and drops what is left of a refused request's body, but not for long. Answering sooner resets the
 * connection under a client that is still sending, which then sees a network error instead of the reason.
 */
export async function discardBody({ body }: Request): Promise<void> {
  if (!body || body.locked) return
  const reader = body.getReader()
  const timer = setTimeout(() => reader.cancel().catch(() => undefined), PATIENCE_MS)
  try {
    while (!(await reader.read()).done);
  } catch {
    // The client has gone, or the time is up.
  } finally {
    clearTimeout(timer)
  }
}
