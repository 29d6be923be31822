import type { JSX } from 'preact'
import type { Description } from '../../src/durable/common/api-types'
import { counted } from '../../src/engine/messages/phrases'
import { SchemaCard } from '../schema/schema-card'
import { TableDetails } from '../schema/table-details'
import '../schema/schema-panel.css'

interface TemplateSchemaProps {
  readonly template: Description
  readonly onShowData: (name: string) => void
}

const mostOpenTables = 4

export function TemplateSchema({ template: { schema, rowCounts }, onShowData }: TemplateSchemaProps): JSX.Element {
  if (schema.tables.length + schema.views.length === 0) return <p class="soft">The template has no tables yet.</p>
  const isOpenByDefault = schema.tables.length <= mostOpenTables
  return (
    <ul class="schema-cards" aria-label="The template’s tables">
      {schema.tables.map((table) => (
        <SchemaCard
          key={table.name}
          name={table.name}
          note={counted(rowCounts.find((count) => count.table === table.name)?.rows ?? 0, 'row')}
          isOpenByDefault={isOpenByDefault}
          onShowData={() => onShowData(table.name)}
        >
          <TableDetails schema={schema} table={table} />
        </SchemaCard>
      ))}
      {schema.views.map(({ name, sql }) => (
        <SchemaCard key={name} name={name} note="view" isOpenByDefault={false} onShowData={() => onShowData(name)}>
          <pre>{sql}</pre>
        </SchemaCard>
      ))}
    </ul>
  )
}
