import { unless } from '../../model/unless'

const encoder = new TextEncoder()

export function encodeText(text: string): Uint8Array {
  return encoder.encode(text)
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(parts.reduce((size, part) => size + part.length, 0))
  let at = 0
  for (const part of parts) {
    bytes.set(part, at)
    at += part.length
  }
  return bytes
}

/** Each byte becomes an argument of `fromCharCode`, so a whole blob at once would overflow the stack. */
const bytesPerCall = 8192

export function toBase64(bytes: Uint8Array): string {
  let binary = ''
  for (let at = 0; at < bytes.length; at += bytesPerCall) {
    binary += String.fromCharCode(...bytes.subarray(at, at + bytesPerCall))
  }
  return btoa(binary)
}

/** Undefined when the text isn't base64. */
export function fromBase64(text: string): Uint8Array | undefined {
  const binary = unless(DOMException, () => atob(text))
  if (binary === undefined) return undefined
  const bytes = new Uint8Array(binary.length)
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at)
  return bytes
}
