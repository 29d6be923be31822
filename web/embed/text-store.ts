import { unless } from '../../src/engine/model/unless'

const prefix = 'rdbms-playground:widget:1:'

/** `memory` holds what the browser refused to store. */
export function loadText(name: string, memory?: Map<string, string>): string | undefined {
  return memory?.get(name) ?? unless(DOMException, () => localStorage.getItem(prefix + name)) ?? undefined
}

/** Returns whether the text will outlast the page. */
export function saveText(name: string, text: string, memory?: Map<string, string>): boolean {
  try {
    localStorage.setItem(prefix + name, text)
    memory?.delete(name)
    return true
  } catch (error) {
    if (!(error instanceof DOMException)) throw error
    memory?.set(name, text)
    return false
  }
}
