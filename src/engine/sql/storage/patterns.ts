import { stringOf } from '../../language/resolve/resolution'
import type { Like } from '../../language/syntax/tree'
import { unsupported } from '../../messages/syntax-unsupported'
import { refuse } from '../../model/outcome'
import { bound, logical, negation, rank, type Sql, type Term } from '../base/fragment'
import { printExpression } from '../base/print-expression'
import { type Printer, share } from '../base/printer'
import { printText } from './literals'

const mostFoldedLetters = 25
const mostPatternBytes = 50
/** As many characters as fit a pattern, whatever their size. */
const chunkPattern = /.{1,12}/gsu

export function printLike(node: Like, subject: Term, written: Term, printer: Printer): Sql {
  let operand: Sql = subject
  const { pinned } = operand
  const signed = (test: Sql): Sql => negation(test, node.negated)
  let text = stringOf(written.typing)
  if (node.operator === 'regexp' || node.operator === 'iregexp')
    return signed(printRegexp(node, operand, text, printer))
  let pattern: Sql = written
  if (text !== undefined && node.operator === 'ilike') {
    // The storage ignores case only in ASCII, so the other letters of the pattern are lowered on both sides.
    text = text.replace(/[^\0-\x7f]/gu, (letter) => letter.toLowerCase())
    for (const letter of [...new Set(text.match(/(?![a-z])\p{Ll}/gu))].slice(0, mostFoldedLetters)) {
      const capital = letter.toUpperCase()
      if (capital.length === letter.length) operand = { sql: `replace(${operand.sql}, '${capital}', '${letter}')` }
    }
    pattern = printText(text, printer)
  }
  if (text !== undefined && isTooLong(text) && node.operator !== 'glob' && !node.escape) {
    return signed(printLongLike({ ...operand, pinned }, text, printer))
  }
  const operator = `${node.negated ? 'NOT ' : ''}${node.operator === 'glob' ? 'GLOB' : 'LIKE'}`
  const ending = node.escape ? ` ESCAPE ${bound(printExpression(node.escape, printer), rank.bits)}` : ''
  return {
    sql: `${bound(operand, rank.bits)} ${operator} ${bound(pattern, rank.bits)}${ending}`,
    rank: rank.comparison,
  }
}

function isTooLong(pattern: string): boolean {
  return new TextEncoder().encode(pattern).length > mostPatternBytes
}

/** The two ends have fixed places and are matched in pieces. What lies between them is searched for. */
function printLongLike(operand: Sql, pattern: string, printer: Printer): Sql {
  const [head = '', ...middle] = pattern.split(/%+/)
  const tail = middle.pop()
  const [headLength, tailLength] = [[...head].length, [...(tail ?? '')].length]
  const quoted = (text: string): string => printText(text, printer).sql
  return share(printer, [operand], (value) => {
    const piecesOf = (text: string, start: number): string[] =>
      (text.match(chunkPattern) ?? []).map(
        (chunk, index) => `substr(${value}, ${start + index * 12}, ${[...chunk].length}) LIKE ${quoted(chunk)}`,
      )
    const tests = [
      `length(${value}) ${tail === undefined ? '=' : '>='} ${headLength + tailLength}`,
      ...piecesOf(head, 1),
      ...piecesOf(tail ?? '', -tailLength),
    ]
    let rest = `lower(substr(${value}, ${headLength + 1}, length(${value}) - ${headLength + tailLength}))`
    while (isTooLong(`%${middle.join('%')}%`) && !middle[0]?.includes('_')) {
      const sought = `lower(${quoted(middle.shift() ?? '')})`
      tests.push(`instr(${rest}, ${sought}) > 0`)
      rest = share(printer, [{ sql: rest, pinned: operand.pinned }], (text) => {
        return `substr(${text}, instr(${text}, ${sought}) + length(${sought}))`
      }).sql
    }
    if (middle.length > 0) tests.push(`${rest} LIKE ${quoted(`%${middle.join('%')}%`)}`)
    return logical(
      'and',
      tests.map((sql) => ({ sql, rank: rank.comparison })),
    )
  })
}

const regexpPiece = /(\[\^?[^\]\\[]+\]|\\.|.)(\{\d{1,2}\}|[*+])?/gsu
const shorthands = new Map([
  ['\\d', '[0-9]'],
  ['\\w', '[0-9A-Za-z_]'],
  ['\\s', '[ \t\n\r]'],
  ['.', '?'],
])

/** The storage has no regular expressions, so those that a few GLOB patterns can stand for are printed as such. */
function printRegexp(node: Like, operand: Sql, pattern: string | undefined, printer: Printer): Sql {
  const giveUp = (): never => refuse(unsupported('regularExpressions'), node.pattern)
  const branches: RegExpExecArray[][] = [[]]
  for (const piece of (pattern ?? giveUp()).matchAll(regexpPiece)) {
    if (piece[0] === '|') branches.push([])
    else branches.at(-1)?.push(piece)
  }
  const fold = (sql: string): string => (node.operator === 'iregexp' ? `lower(${sql})` : sql)
  const globs = branches.map((pieces) => printText(globOf(pieces) ?? giveUp(), printer).sql)
  return share(printer, [operand], (value) =>
    logical(
      'or',
      globs.map((glob) => ({ sql: `${fold(value)} GLOB ${fold(glob)}`, rank: rank.comparison })),
    ),
  )
}

function globOf(pieces: readonly RegExpExecArray[]): string | undefined {
  const [starts, ends] = [pieces[0]?.[0] === '^', pieces.at(-1)?.[0] === '$']
  const inside = pieces.slice(starts ? 1 : 0, ends ? -1 : undefined)
  let glob = starts ? '' : '*'
  for (const [index, [, atom = '', repeat = '']] of inside.entries()) {
    const one = shorthands.get(atom) ?? (/^\[./s.test(atom) ? atom : literalOf(atom))
    if (one === undefined) return undefined
    if (repeat !== '*' && repeat !== '+') glob += one.repeat(repeat ? Number(repeat.slice(1, -1)) : 1)
    else if (atom === '.') glob += repeat === '+' ? '?*' : '*'
    // At an open end, any further repeats are matched by the wildcard there.
    else if ((index === 0 && !starts) || (index === inside.length - 1 && !ends)) glob += repeat === '+' ? one : ''
    else return undefined
  }
  return ends ? glob : `${glob}*`
}

function literalOf(atom: string): string | undefined {
  if (/^([()[{?*+^$|\\]|\\\w)$/.test(atom)) return undefined
  return atom.replace(/^\\/, '').replace(/[*?[]/, '[$&]')
}
