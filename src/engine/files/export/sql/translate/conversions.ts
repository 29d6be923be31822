import { scriptNotes, untranslatable } from '../../../../messages/export-sql'
import { isNumeric, type ValueType } from '../../../../model/values/column-type'
import { isDate, storedDatetime } from '../../../../model/values/datetime'
import { integerPattern, numberPattern } from '../../../../model/values/numbers'
import { typeNames } from '../column-plan'
import { datetimeLiteral, textLiteral } from '../literals'
import type { Scope } from './scope'
import { bound, call, giveUp, infix, isColumn, rank, type Term, textOf, whole } from './term'

const mysqlCasts: Readonly<Record<ValueType, string>> = {
  text: 'CHAR',
  int: 'SIGNED',
  real: 'DOUBLE',
  decimal: 'DECIMAL(40,15)',
  bool: 'SIGNED',
  date: 'DATE',
  datetime: 'DATETIME(6)',
  blob: 'BINARY',
}

export function cast({ sql }: Term, type: ValueType, { dialect }: Scope): Term {
  return { sql: `CAST(${sql} AS ${dialect === 'mysql' ? mysqlCasts[type] : typeNames[type][dialect]})`, type }
}

export function text(value: string, { dialect }: Scope): Term {
  if (dialect === 'postgres' && value.includes('\0')) giveUp(untranslatable.nul)
  return { sql: textLiteral(value, dialect), type: 'text', literal: { kind: 'string', value, start: 0, end: 0 } }
}

export function number(digits: string): Term {
  const literal = { kind: 'number', text: digits, start: 0, end: 0 } as const
  const type = integerPattern.test(digits) ? 'int' : 'real'
  return { sql: digits, type, literal, rank: /^[+-]/.test(digits) ? rank.product : undefined }
}

export function isMoment(type: ValueType | undefined): type is 'date' | 'datetime' {
  return type === 'date' || type === 'datetime'
}

const leadingNumber = "'^ *[-+]?[0-9]*[.]?[0-9]+(?:[eE][-+]?[0-9]+)?'"

/** Text counts as the number that it starts with. */
export function asNumber(term: Term, scope: Scope): Term {
  const { dialect } = scope
  if (isNumeric(term.type)) return term
  if (!term.type) return dialect === 'postgres' ? cast(term, 'int', scope) : term
  if (term.type === 'bool')
    return dialect === 'postgres' ? { sql: `CAST(${term.sql} AS INTEGER)`, type: 'int' } : { ...term, type: 'int' }
  const spelled = textOf(term)?.trim()
  if (spelled && numberPattern.test(spelled)) return number(spelled)
  if (term.type !== 'text' || (dialect === 'mysql' && scope.inTable))
    return giveUp(untranslatable.conversion(term.type, 'a number'))
  scope.notes.push(scriptNotes.textAsNumber())
  if (dialect !== 'postgres') return { sql: term.sql, rank: term.rank, type: 'real' }
  const digits = cast({ sql: `substring(${term.sql} FROM ${leadingNumber})` }, 'real', scope)
  return cast({ sql: `CASE WHEN ${bound(term)} IS NOT NULL THEN coalesce(${digits.sql}, 0) END` }, 'decimal', scope)
}

export function asText(term: Term, scope: Scope): Term {
  const { dialect } = scope
  if (term.type === 'text') return term
  if (term.literal?.kind === 'number') return text(term.literal.text, scope)
  if (term.type === 'bool')
    return { sql: `CASE ${bound(term)} WHEN TRUE THEN 'true' WHEN FALSE THEN 'false' END`, type: 'text' }
  if (dialect === 'sqlite') return cast(term, 'text', scope)
  if (term.type === 'blob') return giveUp(untranslatable.conversion('blob', 'text'))
  // In a MariaDB view, a cast to CHAR has a collation that clashes with the tables'.
  if (dialect === 'mysql' && term.type !== 'datetime') return infix(term, '||', text('', scope), rank.other, 'text')
  if (term.type !== 'datetime') return cast(term, 'text', scope)
  if (dialect === 'mysql') return { sql: `date_format(${term.sql}, '%Y-%m-%dT%H:%i:%s')`, type: 'text' }
  return { sql: `to_char(${term.sql}, 'YYYY-MM-DD"T"HH24:MI:SS')`, type: 'text' }
}

export function asCondition(term: Term, scope: Scope): Term {
  if (term.type === 'bool' || !term.type) return term
  return infix(asNumber(term, scope), '<>', whole(0), rank.comparison, 'bool')
}

/** As a date or a datetime, whichever it is or spells. */
export function asMoment(term: Term, scope: Scope): Term {
  const { dialect } = scope
  if (isMoment(term.type)) return term
  const written = textOf(term)
  if (written?.toLowerCase() === 'now') return { sql: 'CURRENT_TIMESTAMP', type: 'datetime' }
  if (written === undefined && (term.type === 'text' || !term.type))
    return dialect === 'sqlite' ? { ...term, type: 'datetime' } : cast(term, 'datetime', scope)
  const stored = (written && storedDatetime(written)) || giveUp(untranslatable.conversion(term.sql, 'a date'))
  const moment: Term = isDate(written ?? '')
    ? { sql: `'${written}'`, type: 'date' }
    : { sql: datetimeLiteral(stored, 'sqlite' === dialect ? dialect : 'mysql'), type: 'datetime' }
  return dialect === 'sqlite' ? moment : cast(moment, moment.type ?? 'datetime', scope)
}

function toMoment(term: Term, type: 'date' | 'datetime', scope: Scope): Term {
  const moment = asMoment(term, scope)
  if (moment.type === type) return moment
  if (scope.dialect !== 'sqlite') return cast(moment, type, scope)
  return type === 'date' ? call('date', [moment], type) : { sql: `strftime('%Y-%m-%dT%H:%M:%S', ${moment.sql})`, type }
}

/** The term as a value that the dialect accepts where `type` is expected. Numbers of different kinds mix as they are. */
export function convert(term: Term, type: ValueType | undefined, scope: Scope): Term {
  if (!type || term.type === type) return term
  if (!term.type) return scope.dialect === 'postgres' ? cast(term, type, scope) : term
  if (type === 'text') return asText(term, scope)
  if (type === 'bool') return asCondition(term, scope)
  if (isMoment(type)) return toMoment(term, type, scope)
  return type === 'blob' ? giveUp(untranslatable.conversion(term.type, type)) : asNumber(term, scope)
}

/** The one type for values that take each other's place, as in CASE and UNION. */
export function commonType(terms: readonly Term[], scope: Scope): ValueType | undefined {
  const types = new Set(terms.flatMap(({ type }) => type ?? []))
  if (types.size <= 1) return [...types][0]
  if (terms.every((term) => !term.type || isMoment(term.type) || storedDatetime(textOf(term) ?? '')))
    return types.has('datetime') ? 'datetime' : 'date'
  if ([...types].every((type) => isNumeric(type) || type === 'bool'))
    return (['real', 'decimal', 'int'] as const).find((type) => types.has(type))
  if (scope.dialect === 'sqlite') return undefined
  scope.notes.push(scriptNotes.mixedTypes())
  return 'text'
}

export function unify(terms: readonly Term[], scope: Scope): { terms: Term[]; type?: ValueType } {
  const type = commonType(terms, scope)
  const converted = terms.map((term) => (term.type ? convert(term, type, scope) : term))
  return { terms: converted, type: type ?? (terms.some((term) => term.type) ? 'text' : undefined) }
}

/** Terms that are compared with each other. A literal gives way to the type of what it meets. */
export function comparable(terms: readonly Term[], scope: Scope): Term[] {
  const typed = terms.filter(({ type }) => type)
  const leaders = typed.some(({ literal }) => !literal) ? typed.filter(({ literal }) => !literal) : typed
  const each = (change: (term: Term) => Term): Term[] => terms.map((term) => (term.type ? change(term) : term))
  const isSqlite = scope.dialect === 'sqlite'
  const spellsMoment = (term: Term): boolean => isMoment(term.type) || Boolean(storedDatetime(textOf(term) ?? ''))
  if (typed.some(({ type }) => isMoment(type)) && typed.every(spellsMoment)) {
    const moments = each((term) => asMoment(term, scope))
    if (!isSqlite || moments.every(({ type }) => type !== 'datetime')) return moments
    return moments.map((moment) => call('julianday', [moment], 'real'))
  }
  if (typed.every(({ type }) => type === typed[0]?.type)) return [...terms]
  if (leaders.every(({ type }) => type === 'text' || isMoment(type))) {
    // Here only a column turns the number that it meets into text.
    const numbers = leaders.some(isColumn) ? [] : typed.filter(({ type }) => isNumeric(type))
    scope.notes.push(...numbers.map(({ sql }) => scriptNotes.numberAsText(sql)))
    return each((term) => asText(term, scope))
  }
  return each((term) => {
    const word = textOf(term)?.trim().toLowerCase()
    const truth = leaders[0]?.type === 'bool' ? ['f', 't', 'false', 'true'].indexOf(word ?? '') : -1
    if (truth >= 0) return whole(truth % 2)
    if (term.type !== 'text' || numberPattern.test(word ?? '')) return asNumber(term, scope)
    if (isSqlite) return term
    return word === undefined ? asNumber(term, scope) : giveUp(untranslatable.conversion(term.sql, 'a number'))
  })
}
