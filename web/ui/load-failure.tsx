import type { JSX } from 'preact'
import { messageOf } from '../client/http'
import type { Loaded } from './use-loaded'

export function LoadFailure({ of: { error, reload } }: { readonly of: Loaded<unknown> }): JSX.Element | null {
  if (!error) return null
  return (
    <div class="notice bad" role="alert">
      <p>{messageOf(error)}</p>
      <button type="button" class="button small" onClick={reload}>
        Try again
      </button>
    </div>
  )
}
