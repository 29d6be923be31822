import type { JSX } from 'preact'
import type { Schema, Table } from '../../src/engine/model/schema'
import { type ColumnFacts, columnFactsOf, writeEnd } from './column-facts'

export function TableDetails({ schema, table }: { readonly schema: Schema; readonly table: Table }): JSX.Element {
  const extras = [
    ...table.uniqueConstraints
      .filter(({ columns }) => columns.length > 1)
      .map((unique) => ({ ...unique, kind: 'Unique' })),
    ...schema.indexes
      .filter((index) => index.table === table.name)
      .map((index) => ({ ...index, kind: index.unique ? 'Unique index' : 'Index' })),
  ]
  return (
    <>
      <ul aria-label={`Columns of ${table.name}`}>
        {columnFactsOf(schema, table).map((column) => (
          <ColumnRow key={column.name} column={column} />
        ))}
      </ul>
      {extras.length > 0 && (
        <ul class="schema-indexes" aria-label={`Indexes of ${table.name}`}>
          {extras.map(({ kind, name, columns }) => (
            <li key={kind + name}>
              <strong>{kind}</strong> {name} ({columns.join(', ')})
            </li>
          ))}
        </ul>
      )}
    </>
  )
}

function ColumnRow({ column }: { readonly column: ColumnFacts }): JSX.Element {
  const rules = [column.isRequired && !column.isPrimary && 'not null', column.isUnique && 'unique'].filter(Boolean)
  return (
    <li class="schema-column">
      <span>
        {column.name} {column.isPrimary && <KeyMark kind="primary" />}{' '}
        {column.refersTo.length > 0 && <KeyMark kind="foreign" />}
      </span>{' '}
      <span class="schema-note">{rules.join(', ')}</span> <span class="schema-type code-type">{column.type}</span>
      {column.refersTo.map((parent, at) => (
        <span key={at} class="schema-reference">
          <span aria-hidden="true">→</span>
          <span class="visually-hidden"> refers to</span> {writeEnd(parent)}
        </span>
      ))}
    </li>
  )
}

function KeyMark({ kind }: { readonly kind: 'primary' | 'foreign' }): JSX.Element {
  return (
    <span class={`schema-key ${kind}`} role="img" aria-label={`${kind} key`} title={`${kind} key`}>
      {kind === 'primary' ? 'PK' : 'FK'}
    </span>
  )
}
