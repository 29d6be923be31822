import type { JSX } from 'preact'
import type { Block, Mode, PlanNode } from '../../src/engine/model/outcome'
import { Icon } from '../ui/icon'
import { Prose } from '../ui/prose'
import { Code } from './code'
import { GridView } from './grid-view'

/** What every part of an entry needs. */
export interface EntryContext {
  readonly mode: Mode
  /** Puts text in the editor. */
  readonly onPick: (text: string) => void
}

export function BlockView({ block, ...context }: EntryContext & { readonly block: Block }): JSX.Element {
  const title = 'title' in block ? block.title : undefined
  return (
    <div class="block">
      {title && <p class="block-title">{title}</p>}
      <BlockBody block={block} {...context} />
    </div>
  )
}

function BlockBody({ block, ...context }: EntryContext & { readonly block: Block }): JSX.Element {
  switch (block.kind) {
    case 'grid':
      return <GridView grid={block.grid} label={block.title ?? 'Table'} />
    case 'list':
      return (
        <ul class="facts">
          {block.items.map((item, at) => (
            <li key={at}>
              <Prose text={item} />
            </li>
          ))}
        </ul>
      )
    case 'paragraph':
      return (
        <p>
          <Prose text={block.text} />
        </p>
      )
    case 'usage':
      return <pre class="usage">{block.text}</pre>
    case 'commands':
      return <Commands commands={block.commands} {...context} />
    case 'plan':
      return <Plan nodes={block.nodes} />
  }
}

export function Commands({
  commands,
  mode,
  onPick,
}: EntryContext & { readonly commands: readonly string[] }): JSX.Element {
  return (
    <div class="commands">
      {commands.map((command, at) => (
        <button key={at} type="button" class="command" title="Put this in the editor" onClick={() => onPick(command)}>
          <Icon name="edit" />
          <Code text={command} mode={mode} />
        </button>
      ))}
    </div>
  )
}

function Plan({ nodes }: { readonly nodes: readonly PlanNode[] }): JSX.Element {
  return (
    <ul class="plan">
      {nodes.map(({ text, access, children }, at) => (
        <li key={at}>
          {access && <span class={`badge ${access}`}>{access === 'scan' ? 'full scan' : 'index'}</span>}{' '}
          <Prose text={text} />
          {children.length > 0 && <Plan nodes={children} />}
        </li>
      ))}
    </ul>
  )
}
