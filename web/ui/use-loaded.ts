import { useCallback, useEffect, useRef, useState } from 'preact/hooks'
import { RequestError } from '../client/http'

export interface Loaded<T> {
  /** The latest answer, which stays when a later request fails. */
  readonly value?: T
  readonly error?: unknown
  readonly reload: () => Promise<void>
}

/** Loads at once and, given `everyMs`, again and again while the page is in view. */
export function useLoaded<T>(load: () => Promise<T>, everyMs?: number): Loaded<T> {
  const [state, setState] = useState<Omit<Loaded<T>, 'reload'>>({})
  const requests = useRef({ load, started: 0, settled: 0 }).current
  requests.load = load
  const reload = useCallback(async (): Promise<void> => {
    const turn = ++requests.started
    const outcome = await requests.load().then(
      (value) => ({ value, error: undefined }),
      (error: unknown) => ({ error }),
    )
    if (turn < requests.settled) return
    requests.settled = turn
    setState((before) => ({ ...before, ...outcome }))
  }, [requests])

  useEffect(() => {
    void reload()
    if (!everyMs) return
    function refresh(): void {
      if (!document.hidden && requests.started === requests.settled) void reload()
    }
    const timer = setInterval(refresh, everyMs)
    document.addEventListener('visibilitychange', refresh)
    return () => {
      clearInterval(timer)
      document.removeEventListener('visibilitychange', refresh)
    }
  }, [reload, requests, everyMs])
  return { ...state, reload }
}

export function isNotFound(error: unknown): boolean {
  return error instanceof RequestError && error.status === 404
}
