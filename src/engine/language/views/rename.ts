import type { Span } from '../../model/outcome'
import { writeName } from '../../model/write-name'
import { editText, replacing, type TextEdit } from '../edit-text'
import { type Binding, isField, type Resolution, type ResolvedColumn, type ResolvedSource } from '../resolve/resolution'

/** Of a table or, when `column` is set, of that column. */
export interface Rename {
  readonly table: string
  readonly column?: string
  readonly to: string
}

/** Whether a column of some source or result takes its name from the one being renamed. */
export function followsRename({ origin, inheritsName }: ResolvedColumn, rename: Rename): boolean {
  return inheritsName && origin?.table.name === rename.table && origin.column.name === rename.column
}

/** A view's text with the new name wherever the old one meant the thing renamed. */
export function renamedSql(sql: string, resolution: Resolution, rename: Rename): string {
  const name = writeName(rename.to)
  const spans =
    rename.column === undefined ? tableMentions(resolution, rename.table) : columnMentions(resolution, rename)
  const distinct = new Map(spans.map((span): [number, TextEdit] => [span.start, replacing(span, name)]))
  return editText(sql, [...distinct.values()])
}

function columnMentions({ references }: Resolution, rename: Rename): Span[] {
  return [...references].filter(([, { column }]) => followsRename(column, rename)).map(([reference]) => reference.name)
}

function tableMentions({ sources, references, selects }: Resolution, table: string): Span[] {
  const isTable = (source: ResolvedSource): source is ResolvedSource & { kind: 'table' } =>
    source.kind === 'table' && source.table.name === table
  const goesByItsName = (binding: Binding): boolean =>
    binding.kind === 'source' && isTable(binding.source) && !binding.source.node.alias
  const outputs = [...selects.values()].flatMap((select) => select.outputs)
  return [
    ...[...sources.values()].filter(isTable).map(({ node }) => node.name),
    ...[...references].flatMap(([reference, binding]) =>
      reference.table && goesByItsName(binding) ? [reference.table] : [],
    ),
    ...outputs.flatMap(({ item, value }) =>
      item.kind === 'star' && item.table && isField(value) && goesByItsName(value) ? [item.table] : [],
    ),
  ]
}
