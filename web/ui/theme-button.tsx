import type { JSX } from 'preact'
import { Icon } from './icon'
import { theme, toggleTheme } from './theme'

export function ThemeButton(): JSX.Element {
  return (
    <button
      type="button"
      class="button quiet square"
      aria-label="Dark theme"
      title="Dark theme"
      aria-pressed={theme.value === 'dark'}
      onClick={toggleTheme}
    >
      <Icon name="theme" />
    </button>
  )
}
