import { schemaProblems } from '../../messages/schema'
import { limits } from '../../model/limits'
import { findNamed, isInternalName, sameName } from '../../model/names'
import { refuse } from '../../model/outcome'
import type { Schema } from '../../model/schema'
import type { Name } from '../syntax/tree'

/** Default names join several other names, so they may run longer than the names of tables and columns. */
const longestDerivedName = 100 * limits.nameLength

/** Checks a name that is about to be given to something, and returns it. */
export function newName(what: string, name: Name, taken: readonly string[]): string {
  const { text } = name
  const longest = /index|relationship|constraint/.test(what) ? longestDerivedName : limits.nameLength
  if (text.trim() === '' || text.length > longest || /[\p{Cc}\p{Surrogate}]/u.test(text))
    refuse(schemaProblems.badName(), name)
  if (isInternalName(text) || sameName(text, '_rowid_')) refuse(schemaProblems.reservedName(text), name)
  const clash = taken.find((other) => sameName(other, text))
  return clash === undefined ? text : refuse(schemaProblems.alreadyExists(what, clash), name)
}

/** Tables and views share their names. */
export function newRelationName(what: 'table' | 'view', schema: Schema, name: Name): string {
  const clash = findNamed(schema.tables, name.text) ?? findNamed(schema.views, name.text)
  if (clash) refuse(schemaProblems.alreadyExists('primaryKey' in clash ? 'table' : 'view', clash.name), name)
  return newName(what, name, [])
}
