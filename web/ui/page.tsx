import { ThemeButton } from './theme-button'
import '../styles/base.css'
import { type ComponentChildren, type JSX, render } from 'preact'
import { useEffect } from 'preact/hooks'
import { Icon } from './icon'
import { applySavedTheme } from './theme'
import './top-bar.css'
import './page.css'

/** Shows the view for the address's fragment, and a fresh one whenever that changes. */
export function startPage(viewOf: (fragment: string) => JSX.Element): void {
  const show = (): void =>
    render(<div key={location.hash}>{viewOf(location.hash)}</div>, document.getElementById('app') as HTMLElement)
  applySavedTheme()
  addEventListener('hashchange', show)
  show()
}

interface PageProps {
  readonly title: string
  readonly isNarrow?: boolean
  readonly navigation?: JSX.Element
  readonly children: ComponentChildren
}

/** The frame of the teacher's pages and the join page. */
export function Page({ title, isNarrow, navigation, children }: PageProps): JSX.Element {
  useEffect(() => {
    document.title = `${title} · RDBMS Playground`
  }, [title])
  return (
    <>
      <header class="top-bar">
        <a class="page-brand" href="/">
          <Icon name="database" /> RDBMS Playground
        </a>
        <div class="page-navigation">
          {navigation}
          <ThemeButton />
        </div>
      </header>
      <main class={isNarrow ? 'page narrow' : 'page'}>
        <h1>{title}</h1>
        {children}
      </main>
    </>
  )
}
