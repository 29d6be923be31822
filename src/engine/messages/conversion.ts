import { writeName } from '../model/names'
import type { Grid, Problem } from '../model/outcome'
import type { Relationship } from '../model/schema'
import type { ColumnType } from '../model/values/types'
import { counted, listed, writeColumn } from './phrases'
import { blockedBy, removal } from './schema'

export interface TypeChange {
  readonly table: string
  readonly column: string
  readonly from: ColumnType
  readonly to: ColumnType
  /** The two with their sizes. */
  readonly written: readonly [from: string, to: string]
}

const lead = ({ table, column, written: [from, to] }: TypeChange): string =>
  `Cannot change \`${writeColumn(table, column)}\` from ${from} to ${to}`

const commandFor = ({ table, column, written }: TypeChange, type = written[1]): string =>
  `change column ${writeName(table)}: ${writeName(column)} (${type})`

const needsCast = 'In raw SQL this would need an explicit CAST or application-level code.'
const needsUpdate = 'In raw SQL this would need an explicit UPDATE to populate.'

export const conversionReasons = {
  notValid: (type: ColumnType): string => `not a valid ${type}`,
  outOfRange: (type: ColumnType): string =>
    type === 'int' ? 'outside the 64 bits of an int' : `outside the range of a ${type}`,
  takesNoDefault: (type: ColumnType): string => `a ${type} takes no default`,
  notZeroOrOne: 'not 0 or 1',
  notTrueOrFalse: "not 'true' or 'false'",
  truncated: (fraction: string): string =>
    `truncated; would discard ${fraction.length > 24 ? `${fraction.slice(0, 23)}…` : fraction}`,
  rounded: 'rounded; a real has too few digits',
  roundedTo: (places: number): string => `rounded to ${counted(places, 'place')}`,
  writtenAsReal: 'written as a real; only its whole part is kept',
  respelled: 'its notation would be replaced by plain digits',
  midnightAssumed: 'has no time; midnight UTC would be assumed',
}

export const conversionText = {
  unchanged: ({ table, column, written: [, to] }: TypeChange): string =>
    `[ok] ${writeColumn(table, column)} stays ${to}, which is that type here.`,
  changed: ({ table, column, written: [from, to] }: TypeChange): string =>
    `[ok] Changed ${writeColumn(table, column)} from ${from} to ${to}.`,
  transformed: (count: number, lossy: number): string =>
    lossy === 0
      ? `[client-side] ${count} row(s) were transformed before being stored. ${needsCast}`
      : `[client-side] ${count} row(s) transformed; ${lossy} of those discarded information (lossy). ${needsCast}`,
  replaced: (count: number, value: string): string =>
    `[client-side] ${count} incompatible cell(s) were replaced by ${value}. In raw SQL this would need an explicit UPDATE first.`,
  rowsFilled: (count: number, type: ColumnType): string =>
    `[client-side] ${count} row(s) given auto-generated ${type} values${type === 'serial' ? ` 1..${count}` : ''}. ${needsUpdate}`,
  nullsFilled: (count: number, type: ColumnType): string =>
    `[client-side] ${count} null cell(s) given auto-generated ${type} values. ${needsUpdate}`,
  rawRounding:
    'The database wrote each real with 15 significant digits, so further digits are gone. `undo` brings them back.',
  headers: {
    incompatible: ['Value', 'Reason'],
    lossy: ['From', 'To', 'Reason'],
    collision: (key: readonly string[]): string[] => [
      'Becomes',
      `Source rows${key.length > 0 ? ` (${key.join(', ')})` : ''}`,
      'Source values',
    ],
  },
}

export const conversionProblems = {
  inRelationship: (change: TypeChange, side: 'child' | 'parent', relationships: readonly Relationship[]): Problem => {
    const names = `${relationships.length} relationship(s), ${listed(relationships.map(({ name }) => name))}`
    const cause =
      side === 'child'
        ? `it is the foreign key of ${names}, and must keep its parent's type`
        : `it is referenced by ${names}, whose foreign keys would need another type`
    return blockedBy('column_in_relationship', `${lead(change)}: ${cause}.`, relationships.map(removal.relationship))
  },
  nonsense: (change: TypeChange, what: string, fault: string, commands: readonly string[]): Problem =>
    blockedBy(
      'conversion_check',
      `${lead(change)}: ${what} would no longer make sense. ${fault.replace(/(?<=\.) .*/s, '')}`,
      commands,
    ),
  sameType: ({ table, column, written: [, to] }: TypeChange): Problem => ({
    code: 'same_type',
    message: `\`${writeColumn(table, column)}\` is already ${to}.`,
    hint: 'Nothing needs to change.',
  }),
  noConversion: (change: TypeChange, via: ColumnType | undefined): Problem => {
    const steps = via && [commandFor(change, via), commandFor(change)]
    return {
      code: 'no_conversion',
      message: `${lead(change)}: there is no direct conversion between these types.`,
      hint: steps
        ? `Go through ${via}: \`${steps[0]}\`, then \`${steps[1]}\`.`
        : `Add a new ${change.to} column, fill it with update, then drop this one.${change.to === 'serial' ? ' Only an int can become a serial.' : ''}`,
      ...(steps && { suggestions: steps }),
    }
  },
  incompatible: (change: TypeChange, count: number, detail: Grid): Problem => ({
    code: 'conversion_incompatible',
    message: `${lead(change)}: ${count} row(s) cannot be converted.`,
    detail,
    hint: `Correct those values first, or say what to store in their place: \`${commandFor(change)} --on-incompatible null\`, or another value.`,
  }),
  collisions: (change: TypeChange, count: number, detail: Grid): Problem => ({
    code: 'conversion_collision',
    message: `${lead(change)}: ${count} collision(s) would violate uniqueness.`,
    detail,
    hint: 'Change or delete rows until each converts to a value of its own.',
  }),
  lossy: (change: TypeChange, count: number, detail: Grid, flags: string): Problem => {
    const command = `${commandFor(change)} --force-conversion${flags}`
    return {
      code: 'conversion_lossy',
      message: `${lead(change)}: ${count} row(s) would discard information.`,
      detail,
      hint: 'To convert them in spite of the loss, re-run with `--force-conversion`. It can be undone.',
      suggestions: [command],
    }
  },
  defaultFails: (change: TypeChange, fallback: string, reason: string): Problem =>
    blockedBy('conversion_default', `${lead(change)}: its default, ${fallback}, doesn't convert (${reason}).`, [
      removal.columnConstraint(change.table, change.column, 'default'),
    ]),
  checkFails: (
    change: TypeChange,
    name: string,
    condition: string,
    command: string,
    detail: Grid | undefined,
  ): Problem => ({
    ...blockedBy('conversion_check', `${lead(change)}: the check ${name} (${condition}) would no longer hold.`, [
      command,
    ]),
    ...(detail && { detail }),
  }),
  refusedRaw: (change: TypeChange, cause: 'type' | 'unique', value?: string): Problem => ({
    code: 'conversion_refused',
    message: `${lead(change)}: the database refused ${cause === 'unique' ? 'the unconverted values, because two of them would be the same' : `to store ${value ?? 'some of the unconverted values'} as ${change.to}`}.`,
    hint: `Leave out --dont-convert to see which rows are at fault: \`${commandFor(change)}\`.`,
  }),
  rawTakesNoReplacement: (): Problem => ({
    code: 'conflicting_flags',
    message: '--on-incompatible is part of the conversion that --dont-convert turns off.',
    hint: 'Of --dont-convert and --on-incompatible, pick one.',
  }),
}
