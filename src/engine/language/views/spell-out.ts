import { writeName } from '../../model/write-name'
import { editText, replacing, type TextEdit } from '../edit-text'
import { type Field, isField, type Resolution } from '../resolve/resolution'
import type { Join } from '../syntax/query'

/**
 * The same query with nothing left to the schema: columns are qualified, stars are listed, and USING and NATURAL
 * become ON. A new or renamed column can't then change what it means.
 */
export function spelledOut(sql: string, { references, selects, matches }: Resolution): string {
  const outputs = [...selects.values()].flatMap((select) => select.outputs)
  const edits: TextEdit[] = []
  for (const [reference, binding] of references) {
    if (reference.table || binding.kind === 'output') continue
    const isUnnamedItem = outputs.some(({ item, value }) => value === reference && item.kind === 'item' && !item.alias)
    edits.push(replacing(reference, isUnnamedItem ? writeItem(binding) : writeField(binding)))
  }
  for (const star of new Set(outputs.map(({ item }) => item).filter(({ kind }) => kind === 'star'))) {
    const fields = outputs.filter(({ item }) => item === star).map(({ value }) => value)
    edits.push(replacing(star, fields.filter(isField).map(writeItem).join(', ')))
  }
  for (const [join, pairs] of matches) edits.push(...joinEdits(sql, join, pairs))
  return editText(sql, edits)
}

function writeField(field: Field): string {
  if (field.kind === 'merged') return `coalesce(${field.parts.map(writeField).join(', ')})`
  const qualifier = field.source.name === undefined ? '' : `${writeName(field.source.name)}.`
  return qualifier + writeName(field.column.name)
}

function writeItem(field: Field): string {
  return field.kind === 'merged' ? `${writeField(field)} AS ${writeName(field.column.name)}` : writeField(field)
}

function joinEdits(sql: string, join: Join, pairs: readonly (readonly [Field, Field])[]): TextEdit[] {
  const condition = ` ON ${pairs.map((pair) => pair.map(writeField).join(' = ')).join(' AND ') || 'true'}`
  const text = sql.slice(join.start, join.end)
  const natural = /\bnatural\s+/i.exec(text)
  if (join.natural && natural) {
    const start = join.start + natural.index
    return [
      replacing({ start, end: start + natural[0].length }, ''),
      replacing({ start: join.end, end: join.end }, condition),
    ]
  }
  const afterSource = sql.slice(join.source.end, join.end)
  return [replacing({ start: join.source.end + afterSource.search(/\s*\busing\b/i), end: join.end }, condition)]
}
