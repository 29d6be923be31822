import type { JSX } from 'preact'

/** A sentence from the engine, in which backticks mark code. It is never read as HTML. */
export function Prose({ text }: { readonly text: string }): JSX.Element {
  return <>{text.split(/`([^`]+)`/).map((part, at) => (at % 2 === 1 ? <code key={at}>{part}</code> : part))}</>
}
