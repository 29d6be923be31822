import { Lexer, type MarkedToken, type Token, type Tokens } from 'marked'
import { type ComponentChildren, h, type JSX } from 'preact'
import { useMemo } from 'preact/hooks'
import { Code } from '../transcript/code'
import { Scroller } from '../ui/scroller'
import './markdown-view.css'

export interface MarkdownProps {
  readonly text: string
  /** Every line break is kept, as suits a prompt that was typed as plain text. */
  readonly keepsLines?: boolean
  /** Shows a block that is fenced as `sql` or `playground`, in place of its plain listing. */
  readonly example?: (code: string, listing: JSX.Element) => JSX.Element
}

type Example = MarkdownProps['example']

/** Builds elements from the parser's tokens and never from a string, so HTML in the text is shown as text. */
export function MarkdownView({ text, keepsLines = false, example }: MarkdownProps): JSX.Element {
  const tokens = useMemo(() => Lexer.lex(text, { gfm: true, breaks: keepsLines }), [text, keepsLines])
  return <div class="markdown">{nodesOf(tokens, example)}</div>
}

function nodesOf(tokens: readonly Token[], example?: Example): ComponentChildren {
  return tokens.map((token) => nodeOf(token as MarkedToken, example))
}

function nodeOf(token: MarkedToken, example: Example): ComponentChildren {
  switch (token.type) {
    case 'space':
    case 'def':
      return null
    case 'br':
    case 'hr':
      return h(token.type, null)
    case 'em':
    case 'strong':
    case 'del':
    case 'blockquote':
      return h(token.type, null, nodesOf(token.tokens, example))
    case 'paragraph':
      return <p>{nodesOf(token.tokens)}</p>
    case 'heading':
      // The page's own headings take the first two levels.
      return h(`h${Math.min(6, Math.max(3, token.depth + 1))}`, null, nodesOf(token.tokens))
    case 'list':
      return h(token.ordered ? 'ol' : 'ul', { start: token.start || undefined }, nodesOf(token.items, example))
    case 'list_item':
      return <li>{nodesOf(token.tokens, example)}</li>
    case 'codespan':
      return <code>{token.text}</code>
    case 'code':
      return codeBlock(token, example)
    case 'table':
      return table(token)
    // The content security policy loads no picture from elsewhere, so a picture is a link to it.
    case 'image':
    case 'link':
      return link(token.href, token.type === 'link' ? nodesOf(token.tokens) : token.text || token.href)
    case 'text':
      return token.tokens ? nodesOf(token.tokens) : token.text.replace(/&#?\w+;/g, characterOf)
    case 'escape':
      return token.text
    default:
      return token.raw
  }
}

const characterOf = (entity: string): string =>
  new DOMParser().parseFromString(`<p>${entity}`, 'text/html').body.textContent ?? entity

function link(href: string, label: ComponentChildren): ComponentChildren {
  if (!/^(https?:\/\/|mailto:)/i.test(href)) return label
  return (
    <a href={href} target="_blank" rel="noreferrer">
      {label}
    </a>
  )
}

function codeBlock({ lang = '', text }: Tokens.Code, example: Example): JSX.Element {
  const isCommand = /^(sql|playground)\b/i.test(lang)
  const listing = <pre>{isCommand ? <Code text={text} mode="advanced" /> : <code>{text}</code>}</pre>
  return isCommand && example ? example(text, listing) : listing
}

function table({ header, rows }: Tokens.Table): JSX.Element {
  const cells = (row: readonly Tokens.TableCell[]): JSX.Element[] =>
    row.map((cell) => h(cell.header ? 'th' : 'td', { class: cell.align ?? undefined }, nodesOf(cell.tokens)))
  return (
    <Scroller class="markdown-table" label="Table">
      <table>
        <thead>
          <tr>{cells(header)}</tr>
        </thead>
        <tbody>{rows.map((row) => h('tr', null, cells(row)))}</tbody>
      </table>
    </Scroller>
  )
}
