export const columnTypes = [
  'text',
  'int',
  'real',
  'decimal',
  'bool',
  'date',
  'datetime',
  'blob',
  'serial',
  'shortid',
] as const

export type ColumnType = (typeof columnTypes)[number]

/** The type of an expression: `serial` and `shortid` only say how a column fills itself. */
export type ValueType = Exclude<ColumnType, 'serial' | 'shortid'>

/** The type of a column's values, which is also the type of a foreign key that refers to it. */
export function valueTypeOf(type: ColumnType): ValueType {
  if (type === 'serial') return 'int'
  return type === 'shortid' ? 'text' : type
}

export function fillsItself(type: ColumnType): type is 'serial' | 'shortid' {
  return type === 'serial' || type === 'shortid'
}

export function isNumeric(type: ColumnType | undefined): boolean {
  return type === 'int' || type === 'serial' || type === 'real' || type === 'decimal'
}
