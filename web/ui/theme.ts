import { signal } from '@preact/signals'
import { loadValue, saveValue } from '../client/browser-storage'

export type Theme = 'light' | 'dark'

const systemIsDark = matchMedia('(prefers-color-scheme: dark)')
const systemTheme = (): Theme => (systemIsDark.matches ? 'dark' : 'light')

export const theme = signal<Theme>(systemTheme())

/** Undefined follows the system. */
export function applyTheme(chosen: Theme | undefined): void {
  if (chosen) document.documentElement.dataset.theme = chosen
  else delete document.documentElement.dataset.theme
  theme.value = chosen ?? systemTheme()
}

export function applySavedTheme(): void {
  applyTheme(loadValue('theme'))
  systemIsDark.addEventListener('change', () => applyTheme(loadValue('theme')))
}

/** Choosing the system's own theme goes back to following it. */
export function toggleTheme(): void {
  const next = theme.value === 'dark' ? 'light' : 'dark'
  saveValue('theme', next === systemTheme() ? undefined : next)
  applyTheme(loadValue('theme'))
}
