interface TypeDefinition {
  /** The names that a command or a dump may use for it. */
  readonly spellings: readonly string[]
  /** Values of one family can be compared with each other. */
  readonly family: 'text' | 'number' | 'bool' | 'moment' | 'time' | 'blob'
  readonly storageClass: 'INT' | 'REAL' | 'TEXT' | 'BLOB'
}

const valueTypes = {
  text: {
    // biome-ignore format: a list of words
    spellings: [
      'varchar', 'char', 'character', 'nvarchar', 'nchar', 'varchar2', 'nvarchar2', 'clob', 'nclob', 'ntext', 'tinytext',
      'mediumtext', 'longtext', 'string', 'bpchar', 'citext', 'enum', 'character varying', 'char varying',
      'nchar varying', 'varying character', 'native character', 'national character varying', 'national char varying',
      'national character', 'national char', 'national varchar', 'bit varying', 'character large object', 'long varchar',
    ],
    family: 'text',
    storageClass: 'TEXT',
  },
  int: {
    // biome-ignore format: a list of words
    spellings: [
      'integer', 'bigint', 'smallint', 'tinyint', 'mediumint', 'int2', 'int4', 'int8', 'int64', 'year', 'signed',
      'unsigned', 'signed integer', 'signed int', 'unsigned integer', 'unsigned int', 'unsigned big int', 'big int',
    ],
    family: 'number',
    storageClass: 'INT',
  },
  real: {
    spellings: ['float', 'double', 'float4', 'float8', 'double precision', 'binary_float', 'binary_double'],
    family: 'number',
    storageClass: 'REAL',
  },
  decimal: {
    spellings: ['numeric', 'dec', 'number', 'fixed', 'money', 'smallmoney'],
    family: 'number',
    storageClass: 'TEXT',
  },
  bool: { spellings: ['boolean', 'bit'], family: 'bool', storageClass: 'INT' },
  date: { spellings: [], family: 'moment', storageClass: 'TEXT' },
  datetime: {
    spellings: ['timestamp', 'timestamptz', 'datetime2', 'smalldatetime', 'datetimeoffset'],
    family: 'moment',
    storageClass: 'TEXT',
  },
  time: { spellings: [], family: 'time', storageClass: 'TEXT' },
  blob: {
    // biome-ignore format: a list of words
    spellings: [
      'bytea', 'binary', 'varbinary', 'tinyblob', 'mediumblob', 'longblob', 'image', 'binary varying', 'binary large object',
    ],
    family: 'blob',
    storageClass: 'BLOB',
  },
} satisfies Record<string, TypeDefinition>

/** These only say how a column fills itself. */
const generatedTypes = {
  serial: { ...valueTypes.int, spellings: ['bigserial', 'smallserial', 'serial2', 'serial4', 'serial8'], of: 'int' },
  shortid: { ...valueTypes.text, spellings: [], of: 'text' },
} satisfies Record<string, TypeDefinition & { of: ValueType }>

/** The type of a stored value. */
export type ValueType = keyof typeof valueTypes
export type ColumnType = ValueType | keyof typeof generatedTypes

/** No column holds an interval, but an expression may give one. */
export type ExpressionType = ValueType | 'interval'
export type ResultType = ColumnType | 'interval'

export const typeDefinitions: Readonly<Record<ColumnType, TypeDefinition>> = { ...valueTypes, ...generatedTypes }
export const columnTypes = Object.keys(typeDefinitions) as ColumnType[]

export function fillsItself(type: ColumnType): type is keyof typeof generatedTypes {
  return type in generatedTypes
}

/** The type of a column's values, which is also the type of a foreign key that refers to it. */
export function valueTypeOf(type: ColumnType): ValueType {
  return fillsItself(type) ? generatedTypes[type].of : type
}

export function expressionTypeOf(type: ResultType): ExpressionType {
  return type === 'interval' ? type : valueTypeOf(type)
}

export function familyOf(type: ResultType | undefined): TypeDefinition['family'] | 'interval' | undefined {
  return type === 'interval' ? type : type && typeDefinitions[type].family
}

export function storageClassOf(type: ColumnType): TypeDefinition['storageClass'] {
  return typeDefinitions[type].storageClass
}

export function isNumeric(type: ResultType | undefined): boolean {
  return familyOf(type) === 'number'
}

export function isMoment(type: ResultType | undefined): boolean {
  return familyOf(type) === 'moment'
}

/**
 * One value, in its storage class. In a column:
 *
 * - `int` and `serial` are a bigint, and `bool` is 0n or 1n
 * - `real` is a finite number, never -0
 * - `decimal` is its text as written, and `date` is `YYYY-MM-DD`
 * - `datetime` is `YYYY-MM-DDTHH:MM:SS`, then its fraction and its zone (`Z` or `±HH:MM`) if it was given them
 *
 * `time` is `HH:MM:SS`, then any fraction without its trailing zeros. A query yields an interval as the text that is shown.
 */
export type Value = null | bigint | number | string | Uint8Array

/** A value on its way into a column. The type is absent for NULL and where an expression mixes types. */
export interface TypedValue {
  readonly value: Value
  readonly type?: ValueType
}

export const shortidAlphabet = '123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz'

export function isShortid(text: string): boolean {
  return /^[1-9A-HJ-NP-Za-km-z]{10,12}$/.test(text)
}
