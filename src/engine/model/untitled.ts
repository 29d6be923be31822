import { limits } from './limits'
import type { Schema } from './schema'

export const untitled = 'Untitled project'

/** The name that an import gives a project, if that has neither a name nor a table of its own. */
export function nameAfterImport(
  { name, schema }: { name: string; schema: Schema },
  offered: string,
): string | undefined {
  const fitting = offered
    .slice(0, limits.nameLength)
    .replace(/[\p{Cc}\p{Cs}]/gu, ' ')
    .trim()
  return name === untitled && schema.tables.length === 0 && fitting !== '' && fitting !== name ? fitting : undefined
}
