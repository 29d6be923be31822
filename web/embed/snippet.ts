import type { Mode } from '../../src/engine/model/outcome'

export interface SnippetChoices {
  readonly template: string
  readonly mode: Mode
  readonly query: string
  readonly exercise: string
}

function escaped(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')
}

function attribute([name, value]: readonly [string, string]): string {
  return ` ${name}="${escaped(value).replaceAll('"', '&quot;')}"`
}

function filled(settings: Readonly<Record<string, string>>): [string, string][] {
  return Object.entries(settings).filter(([, value]) => value !== '')
}

export function elementSnippet(origin: string, { query, ...attributes }: SnippetChoices): string {
  const lines = query.trim() === '' ? [] : escaped(query.trim()).split('\n')
  return [
    `<script${attribute(['src', `${origin}/embed.js`])} async></script>`,
    `<rdbms-playground${filled(attributes).map(attribute).join('')}>`,
    ...lines.map((line) => `  ${line}`),
    '</rdbms-playground>',
  ].join('\n')
}

export function iframeSnippet(origin: string, choices: SnippetChoices): string {
  const settings = new URLSearchParams(filled({ ...choices, query: choices.query.trim() }))
  const source = attribute(['src', `${origin}/embed#${settings}`])
  return `<iframe${source} title="RDBMS Playground" width="100%" height="480" style="border: 0"></iframe>`
}
