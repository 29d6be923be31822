import { Cursor, expectCommandEnd } from '../../../language/parse'
import { parseQualifiedName, parseText } from '../../../language/parser/atoms'
import { parseColumnDefinition } from '../../../language/parser/column-definition'
import { skipCommand } from '../../../language/parser/command-boundary'
import type { ColumnDefinition } from '../../../language/syntax/command'
import { skipReasons } from '../../../messages/script'
import { foldName, writeName } from '../../../model/names'
import { writeLiteral } from '../../../model/values/spelling'
import type { Script } from './script'

/** PostgreSQL's enums and domains. A column of such a type gets its base type, default and checks as its own. */
export class UserTypes {
  /** What would follow a column's name to define it so, in pieces between which that name stands. */
  private readonly definitions = new Map<string, readonly string[]>()

  /** At CREATE TYPE or CREATE DOMAIN. */
  read({ cursor, report }: Script): void {
    const { start } = cursor.advance()
    const isDomain = cursor.advance().key === 'domain'
    const name = foldName(parseQualifiedName(cursor, 'type').text)
    cursor.skip('as')
    if (isDomain) {
      const from = cursor.token.start
      const text = cursor.text.slice(from, skipCommand(cursor, from).end)
      this.definitions.set(name, text.split(/\bvalue\b(?=[^']*(?:'[^']*'[^']*)*$)/i))
    } else if (cursor.skip('enum')) {
      this.definitions.set(name, [
        `enum(${cursor
          .bracketedList(parseText)
          .map((member) => writeLiteral(member))
          .join(', ')})`,
      ])
      expectCommandEnd(cursor)
    } else report.skip(skipCommand(cursor, start), skipReasons.object)
  }

  expand({ report }: Script, column: ColumnDefinition): ColumnDefinition {
    const pieces = this.definitions.get(foldName(column.type.written.replace(/^.*\.|"/g, '')))
    if (!pieces) return column
    const name = writeName(column.name.text)
    let expanded = column
    report.attempt(column, () => {
      const { column: base, constraints } = parseColumnDefinition(
        new Cursor(`${name} ${pieces.join(name)}`, { script: true }),
      )
      const others = constraints.map((constraint) => (constraint.kind === 'check' ? constraint.condition : undefined))
      const checks = [base.check, ...others, column.check].filter((check) => check !== undefined)
      const [first] = checks
      const check =
        first && checks.length > 1
          ? parseColumnDefinition(
              new Cursor(`${name} check (${checks.map(({ text }) => `(${text})`).join(' AND ')})`, { script: true }),
            ).column.check
          : first
      expanded = {
        ...column,
        type: base.type,
        notNull: base.notNull || column.notNull,
        default: column.default ?? base.default,
        check,
      }
    })
    return expanded
  }
}
