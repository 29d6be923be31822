/** For each name, a promise that settles when the last in its queue has finished. */
export type Queues = Map<string, Promise<void>>

/**
 * Waits for the name's turn, and resolves to the function that ends it. The browser's own locks cover other tabs too,
 * but are missing on plain HTTP and refused where storage is blocked.
 */
export async function acquire(queues: Queues, name: string): Promise<() => void> {
  let release = (): void => {}
  const released = new Promise<void>((resolve) => {
    release = resolve
  })
  const previous = queues.get(name)
  queues.set(name, released)
  await previous
  await new Promise<void>((proceed) => {
    const hold = (): Promise<void> => {
      proceed()
      return released
    }
    if (navigator.locks) navigator.locks.request(`rdbms-playground:${name}`, hold).catch(() => proceed())
    else proceed()
  })
  return release
}
