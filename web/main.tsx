import './styles/base.css'
import { type JSX, render } from 'preact'
import { currentSession, followAddress } from './session/current-session'
import { applySavedTheme } from './ui/theme'
import { Workbench } from './workbench/workbench'

function App(): JSX.Element {
  const session = currentSession.value
  return <Workbench key={session} session={session} />
}

applySavedTheme()
followAddress()
render(<App />, document.getElementById('app') as HTMLElement)
