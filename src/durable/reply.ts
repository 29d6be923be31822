export type Denial = 'not_found' | 'read_only' | 'mirror_unavailable' | 'not_restorable'

/** RPC drops an error's class and fields, so a request that is turned down is answered with a value. */
export type Reply<T> = { readonly value: T } | Denied

export interface Denied {
  readonly denied: Denial
  readonly detail?: string
}

/** Logs the cause, which is for the operator and not for the caller. */
export function mirrorUnavailable(cause: unknown): Denied {
  console.warn(`The mirror could not be read: ${cause}`)
  return { denied: 'mirror_unavailable' }
}
