import '../styles/base.css'
import { render } from 'preact'
import { messageOf } from '../client/http'
import { applyTheme } from '../ui/theme'
import { inElement } from './in-element'
import { inPlainFrame } from './in-plain-frame'
import { openWidget } from './widget'
import { WidgetView } from './widget-view'
import './widget.css'

function showTheme(theme: string | null): void {
  applyTheme(theme === 'light' || theme === 'dark' ? theme : undefined)
}

async function start(root: HTMLElement): Promise<void> {
  const parameters = new URLSearchParams(location.hash.slice(1))
  const host = parameters.get('host')
  showTheme(parameters.get('theme'))
  document.documentElement.classList.toggle('fixed-height', !host)
  try {
    render(<WidgetView widget={await openWidget(host ? await inElement(host, showTheme) : inPlainFrame())} />, root)
  } catch (error) {
    render(
      <p class="notice bad" role="alert">
        {messageOf(error)}
      </p>,
      root,
    )
  }
}

addEventListener('hashchange', () => location.reload())
void start(document.getElementById('app') as HTMLElement)
