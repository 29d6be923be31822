import { type Binding, type Field, isField, type SourceBinding } from '../../../../language/resolve/resolution'
import type { Expression } from '../../../../language/syntax/expression'
import { scriptNotes, untranslatable } from '../../../../messages/export-sql'
import { quoted } from '../namespace'
import { cast, unify } from './conversions'
import { translate } from './expressions'
import type { Scope } from './scope'
import { call, giveUp, type Term } from './term'

export function translateValue(value: Expression | Field, scope: Scope): Term {
  return isField(value) ? translateBinding(value, scope) : translate(value, scope)
}

export function translateBinding(binding: Binding, scope: Scope): Term {
  if (binding.kind === 'output') return translateValue(binding.column.value, scope)
  if (binding.kind === 'source') return grouped(sourceColumn(binding, scope), binding, scope)
  const { terms, type } = unify(
    binding.parts.map((part) => translateBinding(part, scope)),
    scope,
  )
  return call('coalesce', terms, type)
}

function sourceColumn({ source, index, column }: SourceBinding, scope: Scope): Term {
  const relation = scope.sources.get(source)
  const { name, type, asText } = relation?.columns[index] ?? giveUp(untranslatable.outerColumn(column.name))
  const path = scope.inTable || !relation ? [name] : [relation.name, name]
  const term = { sql: path.map((part) => quoted(part, scope.dialect)).join('.'), type }
  return asText ? cast(term, 'real', scope) : term
}

/** A column that is neither grouped nor aggregated may come from any row of its group. Only SQLite allows that. */
function grouped(term: Term, { source, column }: SourceBinding, scope: Scope): Term {
  const grouping = scope.groupings.find(({ sources }) => sources.has(source))
  if (!grouping || grouping.terms.has(term.sql)) return term
  const isPostgres = scope.dialect === 'postgres'
  if (grouping.picksRow || (isPostgres && term.type === 'blob')) giveUp(untranslatable.ungrouped(column.name))
  scope.notes.push(scriptNotes.ungrouped(column.name))
  return call(isPostgres && term.type === 'bool' ? 'bool_and' : 'min', [term], term.type)
}
