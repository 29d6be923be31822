import { digest } from '../digest'
import { type Settings, settingsFrom } from '../protocol'

function dedented(text: string): string {
  const [first = '', ...rest] = text.split('\n')
  const margin = rest.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity)
  return [first, ...rest.map((line) => line.slice(margin))].join('\n')
}

/** A site's editor may have wrapped the query in paragraphs or broken it with <br>. */
function textOf(node: Node): string {
  if (node instanceof Text) return node.data
  if (node instanceof HTMLScriptElement) return ''
  return Array.from(node.childNodes, textOf).join('') + (/^(BR|P|DIV)$/.test(node.nodeName) ? '\n' : '')
}

export function settingsOf(element: Element): Settings {
  const scripts = Array.from(element.querySelectorAll<HTMLScriptElement>('script[slot=setup]'))
  return settingsFrom((name) => {
    if (name === 'setup') return scripts.map(({ text }) => dedented(text)).join('\n')
    return name === 'query' ? dedented(textOf(element)) : element.getAttribute(name)
  })
}

/** Without an id, a widget is known by its settings and by how many just like it come before it. */
export function nameOf(element: Element, all: readonly Element[]): string {
  const signatureOf = (each: Element): string => each.id || JSON.stringify(settingsOf(each))
  const signature = signatureOf(element)
  const twins = all.filter((each) => signatureOf(each) === signature)
  return digest(JSON.stringify([location.pathname + location.search, signature, twins.indexOf(element)]))
}
