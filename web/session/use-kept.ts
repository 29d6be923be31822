import { useState } from 'preact/hooks'
import type { Session } from './session'

/** State that outlasts a reload of this tab. */
export function useKept<T>({ memory }: Session, name: string): [T | undefined, (value: T | undefined) => void] {
  const [, setChanges] = useState(0)
  function keep(value: T | undefined): void {
    memory.set(name, value)
    setChanges((count) => count + 1)
  }
  return [memory.get<T>(name), keep]
}
