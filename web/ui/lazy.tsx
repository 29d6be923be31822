import { signal } from '@preact/signals'
import type { FunctionComponent, JSX } from 'preact'

/** A component whose code is fetched when it is first rendered. Until then `placeholder` stands in. */
export function lazy<Props extends object>(
  load: () => Promise<FunctionComponent<Props>>,
  placeholder: JSX.Element | null = null,
): FunctionComponent<Props> {
  const loaded = signal<FunctionComponent<Props> | 'failed' | undefined>(undefined)
  let isRequested = false
  async function request(): Promise<void> {
    isRequested = true
    loaded.value = await load().catch(() => 'failed' as const)
  }
  return (props) => {
    if (!isRequested) void request()
    const Component = loaded.value
    if (Component !== 'failed') return Component ? <Component {...props} /> : placeholder
    // A browser remembers a failed import until the page is loaded again.
    return (
      <div class="notice bad load-failure" role="alert">
        <p>Part of the page could not be loaded. Check the connection, then reload.</p>
        <button type="button" class="button small" onClick={() => location.reload()}>
          Reload
        </button>
      </div>
    )
  }
}

export const loadingNote = <p class="empty">Loading…</p>
