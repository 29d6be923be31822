const prefix = 'rdbms-playground:widget:1:'

/** `memory` holds what the browser refused to store. */
export function loadText(memory: Map<string, string>, name: string): string | undefined {
  try {
    return memory.get(name) ?? localStorage.getItem(prefix + name) ?? undefined
  } catch {
    return undefined
  }
}

/** Returns whether the text will outlast the page. */
export function saveText(memory: Map<string, string>, name: string, text: string): boolean {
  try {
    localStorage.setItem(prefix + name, text)
    memory.delete(name)
    return true
  } catch {
    memory.set(name, text)
    return false
  }
}
