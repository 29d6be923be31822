import type { JSX } from 'preact'
import { useRef, useState } from 'preact/hooks'
import { ConnectionError, messageOf, newRequestId } from '../client/http'

export interface Task {
  readonly isBusy: boolean
  /** An alert, after a run that failed. */
  readonly failure: JSX.Element | undefined
  /** Ignored while another run is going. After a lost answer the next run gets the same id, so it applies once. */
  readonly run: (work: (requestId: string) => Promise<unknown>) => Promise<void>
}

/** The state of a request that a button starts. */
export function useTask(): Task {
  const [isBusy, setBusy] = useState(false)
  const [message, setMessage] = useState<string>()
  const requestId = useRef<string | undefined>(undefined)
  async function run(work: (requestId: string) => Promise<unknown>): Promise<void> {
    if (isBusy) return
    setBusy(true)
    setMessage(undefined)
    requestId.current ??= newRequestId()
    try {
      await work(requestId.current)
      requestId.current = undefined
    } catch (error) {
      if (!(error instanceof ConnectionError)) requestId.current = undefined
      setMessage(messageOf(error))
    }
    setBusy(false)
  }
  const failure = message ? (
    <p class="notice bad" role="alert">
      {message}
    </p>
  ) : undefined
  return { isBusy, failure, run }
}
