import type { ColumnType } from '../../model/values/column-type'

/**
 * What a stored value is compared, sorted, grouped and indexed by. Decimals and datetimes are stored as text in
 * the user's spelling, so they get two keys: a double, then the digits that the double loses, to break ties.
 * An index serves a query only if both print these expressions identically.
 */
export function comparisonKeys(sql: string, type: ColumnType | undefined): string[] {
  if (type === 'decimal') {
    return [`CAST(${sql} AS REAL)`, `rtrim(ltrim(${sql}, '-0') || iif(instr(${sql}, '.'), '', '.'), '0')`]
  }
  return type === 'datetime' ? [`julianday(${sql})`, `CAST(substr(${sql}, 18) AS REAL)`] : [sql]
}
