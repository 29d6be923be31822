import { numberPattern } from '../../src/engine/model/values/numbers'
import { writeLiteral } from '../../src/engine/model/values/spelling'
import { familyOf, type ResultType } from '../../src/engine/model/values/types'

const bareForms: Partial<Record<string, RegExp>> = {
  number: numberPattern,
  bool: /^(true|false)$/i,
  blob: /^x'([\da-f]{2})*'$/i,
}

/** A cell's text as SQL. Whatever isn't plainly a value of the type goes in quotes, for the database to judge. */
export function cellLiteral(text: string | null, type: ResultType | undefined): string {
  if (text === null) return 'NULL'
  const family = familyOf(type)
  if (family === 'text') return writeLiteral(text)
  const trimmed = text.trim()
  if (family && trimmed === '') return 'NULL'
  return bareForms[family ?? 'number']?.test(trimmed) ? trimmed : writeLiteral(family ? trimmed : text)
}
