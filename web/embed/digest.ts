/** 64-bit FNV-1a. It names stored work, so it must not change. A plain-HTTP page has no `crypto.subtle`. */
export function digest(text: string): string {
  let hash = 0xcbf29ce484222325n
  for (let at = 0; at < text.length; at++) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(text.charCodeAt(at))) * 0x100000001b3n)
  }
  return hash.toString(36)
}
