import { unless } from '../../src/engine/model/unless'

// A browser that blocks storage throws on any use of it. Values then last for as long as the page does.

const prefix = 'rdbms-playground:'
const fallback = new Map<string, string | null>()

export function loadValue<T>(name: string): T | undefined {
  const text = fallback.has(name) ? fallback.get(name) : unless(DOMException, () => localStorage.getItem(prefix + name))
  return unless(SyntaxError, () => JSON.parse(text ?? 'null')) ?? undefined
}

/** Saving undefined removes the value. */
export function saveValue(name: string, value: unknown): void {
  const text = value === undefined ? null : JSON.stringify(value)
  try {
    if (text === null) localStorage.removeItem(prefix + name)
    else localStorage.setItem(prefix + name, text)
    fallback.delete(name)
  } catch (error) {
    if (!(error instanceof DOMException)) throw error
    fallback.set(name, text)
  }
}

/** Hears when another tab saves the value. */
export function watchValue(name: string, onChange: () => void): void {
  addEventListener('storage', ({ key }) => key === prefix + name && onChange())
}
