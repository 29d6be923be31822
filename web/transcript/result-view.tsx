import type { JSX } from 'preact'
import { counted } from '../../src/engine/messages/phrases'
import type { Problem, Result, Rows, Span } from '../../src/engine/outcome'
import { Icon } from '../ui/icon'
import { Prose } from '../ui/prose'
import { BlockView, Commands, type EntryContext } from './block-view'
import { GridView } from './grid-view'

interface ResultViewProps extends EntryContext {
  readonly result: Result
  /** The whole input, which spans refer to. */
  readonly input: string
}

export function ResultView({ result, input, ...context }: ResultViewProps): JSX.Element {
  const { summary, notes, warnings, rows, blocks, sql, error } = result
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
      {rows && <RowsView rows={rows} />}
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

function RowsView({ rows }: { readonly rows: Rows }): JSX.Element {
  const count = counted(rows.values.length, 'row')
  return (
    <div class="block">
      <GridView grid={rows} label="Result" isData />
      <p class="row-count">
        {rows.truncated ? `The first ${count}. There are more: narrow the query to see them.` : count}
      </p>
    </div>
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
