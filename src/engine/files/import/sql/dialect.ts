import type { DialectName } from '../../../language/parse'

const banners: readonly (readonly [DialectName, RegExp])[] = [
  ['sqlite', /^-- Dialect: SQLite/m],
  ['postgres', /^-- (Dialect: PostgreSQL|PostgreSQL database dump)/m],
  ['mysql', /^-- (Dialect: MySQL|MySQL dump|MariaDB dump|phpMyAdmin SQL Dump)/m],
]

const evidence: readonly (readonly [DialectName, weight: number, RegExp])[] = [
  ['sqlite', 3, /^[ \t]*pragma\s|\bautoincrement\b|\bsqlite_sequence\b|\bwithout rowid\b/im],
  [
    'mysql',
    3,
    /\bengine ?=|\bauto_increment\b|\/\*!\d|^[ \t]*(lock tables|delimiter|set foreign_key_checks|insert ignore)\b/im,
  ],
  ['postgres', 3, /\bfrom stdin\b|^\\c(onnect)? |\bowner to\b|\bsearch_path\b|\bbytea\b|\bas enum\b|[\w')]::[a-z]/im],
  ['sqlite', 2, /^begin transaction;/im],
  ['mysql', 2, /\bunsigned\b|\btinyint\(|\w enum ?\(|^[ \t]*use [\w`]+;/im],
  ['postgres', 1.5, /\w (big)?serial\b/i],
  ['mysql', 1, /`\w[^`\n]*`/],
]

const sampleLength = 200_000
const textAndComments = /'(?:[^'\\\n]|\\.){0,2000}'|--.*|\/\*(?!!)[\s\S]{0,5000}?\*\//g

/** Undefined for a script that could be any system's. It is then read as standard SQL. */
export function detectDialect(text: string): DialectName | undefined {
  const opening = text.slice(0, 1000)
  const banner = banners.find(([, pattern]) => pattern.test(opening))
  if (banner) return banner[0]
  const sample = text.length > 2 * sampleLength ? `${text.slice(0, sampleLength)}\n${text.slice(-sampleLength)}` : text
  const code = sample.replace(textAndComments, "''")
  if (/^go[ \t]*\r?$/im.test(code)) return undefined
  const scores = new Map<DialectName, number>()
  for (const [dialect, weight, pattern] of evidence) {
    if (pattern.test(code)) scores.set(dialect, (scores.get(dialect) ?? 0) + weight)
  }
  const [best] = [...scores].sort((a, b) => b[1] - a[1])
  // As standard SQL, 'O\'Brien' could only be a mistake.
  return best?.[0] ?? (/\w\\'\w/.test(text) ? 'mysql' : undefined)
}

/** The pairs in a MySQL script that look like escapes and are none. */
export function strayBackslashes(text: string): Set<string> {
  const pairs = new Set<string>()
  for (let at = text.indexOf('\\'); at >= 0 && pairs.size < 20; at = text.indexOf('\\', at + 2)) {
    const isSandboxLine = at < 200 && text[at + 1] === '-'
    if (!isSandboxLine && !`0'"bnrtZ\\%_\n\r`.includes(text.charAt(at + 1))) pairs.add(`"${text.slice(at, at + 2)}"`)
  }
  return pairs
}
