export const shortidAlphabet = '123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz'

export function isShortid(text: string): boolean {
  return /^[1-9A-HJ-NP-Za-km-z]{10,12}$/.test(text)
}
