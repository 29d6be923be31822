import type { JSX } from 'preact'
import type { Session } from '../session/session'

/** What the user must know before typing: the connection is poor, or a transaction is open. */
export function StatusNotices({ session }: { readonly session: Session }): JSX.Element {
  const state = session.connection.state.value
  const progress = session.progress.value
  return (
    <div role="status" class="notices">
      {progress && (
        <div class="notice">
          <p>{progress.label}</p>
          <progress
            key={progress.label}
            aria-label={progress.label}
            {...(progress.done !== undefined && { value: progress.done })}
          />
        </div>
      )}
      {((state === 'slow' && !progress) || state === 'lost') && (
        <div class="notice warn">
          <span class="spinner" />
          <p>
            {state === 'slow'
              ? 'Still waiting for the server…'
              : 'Connection lost. Retrying… Your command is kept, and will run only once.'}
          </p>
          {state === 'lost' && (
            <button type="button" class="button small" onClick={session.connection.retryNow}>
              Retry now
            </button>
          )}
          <button type="button" class="button small" onClick={session.connection.cancel}>
            Cancel
          </button>
        </div>
      )}
      {session.project.value?.inTransaction && (
        <div class="notice warn">
          <p>A transaction is open. Its changes are not committed yet.</p>
          {!session.isReadOnly.value &&
            ['Commit', 'Rollback'].map((word) => (
              <button
                key={word}
                type="button"
                class="button small"
                onClick={() => session.run(`${session.mode.value === 'simple' ? ':' : ''}${word.toLowerCase()}`)}
              >
                {word}
              </button>
            ))}
        </div>
      )}
    </div>
  )
}
