import type { Relationship } from './model'

/** Names ignore case, and so do the two Unicode spellings of one accented letter. */
export function foldName(name: string): string {
  return /[^ -~]/.test(name) ? name.normalize('NFC').toLowerCase() : name.toLowerCase()
}

export function sameName(a: string, b: string): boolean {
  return a === b || foldName(a) === foldName(b)
}

export function findNamed<T extends { readonly name: string }>(items: readonly T[], name: string): T | undefined {
  const folded = foldName(name)
  return items.find((item) => item.name === name) ?? items.find((item) => foldName(item.name) === folded)
}

/** Names that belong to the product or the platform. */
export function isInternalName(name: string): boolean {
  return /^(__rdbms_|_cf_|sqlite_|__miniflare)/i.test(name)
}

/** `wanted`, or `wanted_2`, `wanted_3` and so on when it is taken. */
export function freeName(wanted: string, taken: Iterable<string>): string {
  const used = new Set(Array.from(taken, foldName))
  let name = wanted
  for (let suffix = 2; used.has(foldName(name)); suffix++) name = `${wanted}_${suffix}`
  return name
}

/** Always quoted, as SQL for the storage needs. */
export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`
}

export function defaultRelationshipName({ parent, child }: Pick<Relationship, 'parent' | 'child'>): string {
  return [parent.table, ...parent.columns, 'to', child.table, ...child.columns].join('_')
}
