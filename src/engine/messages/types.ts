import type { ColumnType } from '../model/values/types'

interface TypeWords {
  /** For `help`, with the other names that its topic answers to. */
  readonly meaning: string
  readonly aliases: readonly string[]
  /** A value as it is typed. The types that fill themselves need none. */
  readonly example?: string
  /** After a value that doesn't fit. */
  readonly advice: string
  /** What a field of the project's own CSVs holds. */
  readonly inCsv: string
}

export const typeWords: Readonly<Record<ColumnType, TypeWords>> = {
  text: {
    meaning:
      'Any text, in single quotes. Write a quote inside it twice. Text longer than a declared varchar(20) is stored whole, with a warning.',
    aliases: ['varchar', 'char', 'string'],
    example: "'it''s'",
    advice: "Text goes in single quotes, like 'Ada', and must be whole Unicode characters.",
    inCsv: 'text in UTF-8',
  },
  int: {
    meaning: 'A whole number, up to about 9 quintillion either side of zero.',
    aliases: ['integer', 'bigint', 'smallint'],
    example: '42',
    advice: 'An int is a whole number between -9223372036854775808 and 9223372036854775807.',
    inCsv: 'a whole number that fits in 64 bits, such as 42',
  },
  real: {
    meaning: 'A number with a fraction, kept approximately. Good for measurements, but not for money.',
    aliases: ['float', 'double'],
    example: '9.81',
    advice: 'A real is a finite number, like 3.14 or 6.02e23.',
    inCsv: 'a number with a decimal point, such as 3.14',
  },
  decimal: {
    meaning:
      'An exact number, which suits money. It is kept as written, and decimal(8,2) rounds it to 2 places. Arithmetic on it is right to 15 significant digits.',
    aliases: ['numeric', 'money'],
    example: '19.90',
    advice: 'A decimal is digits with an optional point, like 10.50.',
    inCsv: 'a number with a decimal point, such as 19.99',
  },
  bool: {
    meaning: 'true or false.',
    aliases: ['boolean'],
    example: 'true',
    advice: 'A bool is true or false.',
    inCsv: 'true or false',
  },
  date: {
    meaning: "A calendar day, written 'YYYY-MM-DD'.",
    aliases: ['dates'],
    example: "'2024-02-29'",
    advice: "A date is a real calendar day in single quotes, written 'YYYY-MM-DD', like '2024-02-29'.",
    inCsv: 'a calendar day as YYYY-MM-DD, such as 2026-01-31',
  },
  datetime: {
    meaning: "A moment, written 'YYYY-MM-DD HH:MM:SS'. It is in UTC unless it ends in a zone such as +02:00.",
    aliases: ['timestamp'],
    example: "'2024-02-29 14:30:00'",
    advice: "A datetime goes in single quotes, like '2024-02-29T10:30:00' or '2024-02-29 10:30:00+01:00'.",
    inCsv: 'a date and time such as 2026-01-31T09:30:00',
  },
  time: {
    meaning: "A time of day, written 'HH:MM' or 'HH:MM:SS'.",
    aliases: ['times'],
    example: "'14:30'",
    advice: "A time of day goes in single quotes, like '09:00' or '14:30:15'.",
    inCsv: 'a time of day such as 09:30:00',
  },
  blob: {
    meaning: "Raw bytes, written in hexadecimal as x'00ff'.",
    aliases: ['bytea', 'binary'],
    example: "x'00ff'",
    advice: "A blob is pairs of hexadecimal digits, written like x'00ff'.",
    inCsv: 'the bytes in base64, such as AP8=',
  },
  serial: {
    meaning: 'An int that fills itself with the largest so far plus one. It is unique and never NULL.',
    aliases: ['autoincrement', 'auto_increment', 'identity'],
    advice: 'A serial is a whole number. Leave it out and it fills itself.',
    inCsv: 'a whole number that fits in 64 bits, such as 42',
  },
  shortid: {
    meaning: 'A random code of 10 letters and digits that fills itself. It is unique and never NULL.',
    aliases: [],
    advice: 'A shortid is 10 to 12 letters and digits other than 0, O, I and l. Leave it out and it fills itself.',
    inCsv: '10 to 12 letters and digits, without 0, O, I or l',
  },
}
