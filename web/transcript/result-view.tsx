import type { JSX } from 'preact'
import type { Problem, Result, Span } from '../../src/engine/model/outcome'
import type { Link } from '../client/link'
import { Icon } from '../ui/icon'
import { Prose } from '../ui/prose'
import { BlockView, Commands, type EntryContext } from './block-view'
import { GridView } from './grid-view'
import { RowsView } from './rows-view'

interface ResultViewProps extends EntryContext {
  readonly result: Result
  /** The whole input, which spans refer to. */
  readonly input: string
  readonly link?: Link
}

export function ResultView({ result, input, link, ...context }: ResultViewProps): JSX.Element {
  const { summary, notes, warnings, rows, blocks, sql, error, span } = result
  // Rows under a summary are those of a write, which must not run again.
  const source = link && span && !summary ? { link, query: input.slice(span.start, span.end) } : undefined
  return (
    <div class="result">
      {summary && <Summary text={summary} />}
      {notes?.map((note, at) => (
        <p key={at} class="note">
          <Prose text={note} />
        </p>
      ))}
      {warnings?.map(({ message }, at) => (
        <div key={at} class="callout warning">
          <Icon name="warning" />
          <p>
            <span class="visually-hidden">Warning: </span>
            <Prose text={message} />
          </p>
        </div>
      ))}
      {rows && <RowsView rows={rows} source={source} />}
      {blocks?.map((block, at) => (
        <BlockView key={at} block={block} {...context} />
      ))}
      {sql && <BlockView block={{ kind: 'commands', title: 'The same in SQL', commands: [sql] }} {...context} />}
      {error && <ProblemView problem={error} input={input} {...context} />}
    </div>
  )
}

function Summary({ text }: { readonly text: string }): JSX.Element {
  const isChange = text.startsWith('[ok] ')
  return (
    <p class="summary">
      {isChange && <span class="ok-mark">[ok]</span>}
      <Prose text={isChange ? text.slice(4) : text} />
    </p>
  )
}

function ProblemView({
  problem,
  input,
  ...context
}: EntryContext & { readonly problem: Problem; readonly input: string }): JSX.Element {
  const { message, span, detail, hint, usage, suggestions } = problem
  return (
    <div class="callout error">
      <Icon name="error" />
      <div class="callout-body">
        <p class="headline">
          <span class="visually-hidden">Error: </span>
          <Prose text={message} />
          {span && input.includes('\n') && <span class="place"> {placeOf(input, span)}</span>}
        </p>
        {detail && <GridView grid={detail} label="The rows at fault" />}
        {hint && (
          <p>
            <Prose text={hint} />
          </p>
        )}
        {usage && <pre class="usage">{usage}</pre>}
        {suggestions?.length ? <Commands commands={suggestions} {...context} /> : null}
      </div>
    </div>
  )
}

function placeOf(input: string, { start }: Span): string {
  const lines = input.slice(0, start).split('\n')
  return `Line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`
}
