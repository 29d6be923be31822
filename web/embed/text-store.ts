const prefix = 'rdbms-playground:widget:1:'

/** `memory` holds what the browser refused to store. */
export function loadText(name: string, memory?: Map<string, string>): string | undefined {
  try {
    return memory?.get(name) ?? localStorage.getItem(prefix + name) ?? undefined
  } catch {
    return undefined
  }
}

/** Returns whether the text will outlast the page. */
export function saveText(name: string, text: string, memory?: Map<string, string>): boolean {
  try {
    localStorage.setItem(prefix + name, text)
    memory?.delete(name)
    return true
  } catch {
    memory?.set(name, text)
    return false
  }
}
