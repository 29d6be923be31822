/** The result of `work`, or undefined if it throws the one kind of error that is expected. Any other is a fault, and passes. */
export function unless<T>(expected: abstract new (...args: never[]) => unknown, work: () => T): T | undefined {
  try {
    return work()
  } catch (error) {
    if (error instanceof expected) return undefined
    throw error
  }
}
