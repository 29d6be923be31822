import type { Mode } from '../../src/engine/model/outcome'

export const runKeys = /Mac|iPhone|iPad/.test(navigator.platform) ? '⌘+Enter' : 'Ctrl+Enter'

export const keyHelp: Readonly<Record<Mode, string>> = {
  simple: 'Enter runs · Shift+Enter adds a line',
  advanced: `End with ; and Enter, or press ${runKeys}`,
}
