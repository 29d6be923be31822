import { prepareQuery } from '../../../commands/request/context'
import {
  atCommandEnd,
  type Cursor,
  expectCommandEnd,
  parseInsertHead,
  parseInsertTail,
  parseValuesRow,
} from '../../../language/parse'
import { skipCommand } from '../../../language/parser/command-boundary'
import { isLiteral } from '../../../language/syntax/literal'
import type { Expression } from '../../../language/syntax/tree'
import { walkExpression } from '../../../language/syntax/walk'
import { itemOf, selectFrom } from '../../../language/table-query'
import { skipReasons } from '../../../messages/script'
import type { Column } from '../../../model/schema'
import { valueTypeOf } from '../../../model/values/types'
import { runQuery } from '../../../store/queries/run-query'
import { typed } from '../../../store/writes/row-builder'
import { constantText, formattedDate } from './constant-text'
import type { Given, RowTarget } from './row-stream'
import { isBookkeeping, type Script } from './script'

/** Reads INSERT … VALUES a row at a time, so that no statement is ever held whole. */
export class InsertReader {
  /** Dumps repeat one opening, up to VALUES, for every row. */
  private last: { opening: string; target: RowTarget } | undefined
  private readonly hasConflictClauses: boolean

  constructor(private readonly script: Script) {
    this.hasConflictClauses = /\bon\s+(conflict|duplicate)\b/i.test(script.cursor.text)
  }

  /** Returns false, having read nothing, for an INSERT of another form. */
  read(): boolean {
    const { cursor, report } = this.script
    const { start } = cursor.token
    const head = this.readOpening()
    const isInternal = isBookkeeping(head.table.text)
    if (isInternal || !this.script.table(head.table.text)) {
      const span = skipCommand(cursor, start)
      if (isInternal) report.skip(span, skipReasons.bookkeeping)
      else this.script.waitFor(head.table.text, start)
      return true
    }
    if (head !== this.last?.target) {
      cursor.seek(start)
      return false
    }
    const target = this.hasConflictClauses ? withConflictClause(cursor, head) : head
    do this.readRow(target)
    while (cursor.accept(','))
    parseInsertTail(cursor, head)
    expectCommandEnd(cursor)
    return true
  }

  private readOpening(): RowTarget {
    const { cursor } = this.script
    const { start } = cursor.token
    if (
      this.last &&
      cursor.text.startsWith(this.last.opening, start) &&
      /[\s(]/.test(cursor.text.charAt(start + this.last.opening.length))
    ) {
      cursor.seek(start + this.last.opening.length)
      return this.last.target
    }
    const target = parseInsertHead(cursor)
    if (cursor.skipOneOf('values', 'value')) this.last = { opening: cursor.text.slice(start, cursor.end), target }
    return target
  }

  private readRow(target: RowTarget): void {
    const { cursor, rows } = this.script
    const { start } = cursor.token
    const items =
      cursor.is('(') && cursor.text[start + 1] === ')' && cursor.skip('( )') ? [] : parseValuesRow(cursor).items
    if (items.every(isLiteral)) rows.add(target, items, start)
    else {
      const columns = rows.columnsFor(target, items.length, start)
      rows.add(
        target,
        items.map((item, at) => this.valueOf(item, columns[at] as Column)),
        start,
      )
    }
  }

  private valueOf(item: Expression, column: Column): Given {
    if (isLiteral(item)) return item
    if (item.kind === 'default') return undefined
    if (item.kind === 'call' && column.type === 'serial' && /^nextval$/i.test(item.name.text)) return undefined
    if (item.kind === 'cast' && item.operand.kind === 'string' && item.target.type === valueTypeOf(column.type))
      return item.operand
    const text = constantText(item) ?? formattedDate(item)
    if (text !== undefined) return { value: text, type: 'text' }
    const { context, draft, rows, views } = this.script
    walkExpression(item, (node) => {
      if (!('query' in node)) return
      rows.flush()
      views.create()
    })
    const query = prepareQuery(context, selectFrom(undefined, [itemOf(item)]))
    const value = typed([...runQuery(draft.db, query, { warn: draft.remarks.warn })][0]?.[0], query.columns[0])
    const isToday =
      column.type === 'date' && item.kind === 'call' && item.args.length === 0 && value.type === 'datetime'
    return isToday ? { value: String(value.value).slice(0, 10), type: 'date' } : value
  }
}

/** ON CONFLICT follows the rows, but decides how they are written. */
function withConflictClause(cursor: Cursor, head: RowTarget): RowTarget {
  const { start } = cursor.token
  while (!atCommandEnd(cursor) && !cursor.is('on conflict') && !cursor.is('on duplicate')) cursor.advance()
  const target = cursor.is('on') ? { ...head, onConflict: parseInsertTail(cursor, head).onConflict } : head
  cursor.seek(start)
  return target
}
