import type { FunctionComponent } from 'preact'
import { lazy } from '../ui/lazy'
import type { MarkdownProps } from './markdown-view'

/** A teacher's text. The parser is fetched when the first one is shown. */
export const Markdown: FunctionComponent<MarkdownProps> = lazy(
  async () => (await import('./markdown-view')).MarkdownView,
)
