import { unless } from '../../src/engine/model/unless'

// A browser that blocks storage throws on any use of it. Values then last for as long as the page does.

/** Who sees a value. One that belongs to a tab outlasts a reload, and no other tab overwrites it. */
type Scope = 'browser' | 'tab'

const prefix = 'rdbms-playground:'
const fallback = new Map<string, string | null>()
const storageOf = (scope: Scope): Storage => (scope === 'tab' ? sessionStorage : localStorage)

export function loadValue<T>(name: string, scope: Scope = 'browser'): T | undefined {
  const text = fallback.has(name)
    ? fallback.get(name)
    : unless(DOMException, () => storageOf(scope).getItem(prefix + name))
  return unless(SyntaxError, () => JSON.parse(text ?? 'null')) ?? undefined
}

/** Saving undefined removes the value. */
export function saveValue(name: string, value: unknown, scope: Scope = 'browser'): void {
  const text = value === undefined ? null : JSON.stringify(value)
  try {
    if (text === null) storageOf(scope).removeItem(prefix + name)
    else storageOf(scope).setItem(prefix + name, text)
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
