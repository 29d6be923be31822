import { loadProblems, loadText } from '../../messages/load'
import { refuse } from '../../model/outcome'
import { unless } from '../../model/unless'
import type { ImportedFile } from './import-types'

export interface DecodedText {
  /** Without its byte-order mark. */
  readonly text: string
  readonly encoding: string
  /** There when the encoding is a guess. */
  readonly note?: string
}

const marks: readonly (readonly [encoding: string, bytes: readonly number[]])[] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
]

/** The file as text. Unless an encoding is given: what its first bytes show, else UTF-8, else Windows-1252. */
export function decodeText({ name, bytes }: ImportedFile, encoding?: string): DecodedText {
  const known = encoding ?? evidentEncoding(bytes)
  const text = decodeExactly(bytes, known ?? 'utf-8')
  if (text !== undefined) return { text: unfenced(text.replace(/^\ufeff+/, '')), encoding: known ?? 'utf-8' }
  if (known !== undefined) refuse(loadProblems.wrongEncoding(name, known))
  const guess = new TextDecoder('windows-1252').decode(bytes)
  if (isMostlyUtf8(bytes)) {
    // Windows-1252 has one character for each byte, so offsets in the two are the same.
    const mend = (run: string, at: number): string => decodeExactly(bytes.subarray(at, at + run.length), 'utf-8') ?? run
    return { text: guess.replace(/\P{ASCII}+/gu, mend), encoding: 'utf-8', note: loadText.mixedEncoding(name) }
  }
  return { text: guess, encoding: 'windows-1252', note: loadText.guessedEncoding(name) }
}

/** Text copied from a chat or a README often keeps its code fence. The first line stays, empty, so that lines count true. */
function unfenced(text: string): string {
  const opening = /^```\w*(?=\r?\n)/.exec(text)?.[0]
  return opening && text.trimEnd().endsWith('\n```') ? text.trimEnd().slice(opening.length, -3) : text
}

/** From a byte-order mark or, since Latin letters in UTF-16 have a zero byte each, from where the zeros stand. */
export function evidentEncoding(bytes: Uint8Array): string | undefined {
  const marked = marks.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte))
  if (marked) return marked[0]
  const start = bytes.subarray(0, 4096)
  const zerosAt = (parity: number): number => start.filter((byte, at) => byte === 0 && at % 2 === parity).length
  const [even, odd] = [zerosAt(0), zerosAt(1)]
  if (bytes.length % 2 === 1 || Math.max(even, odd) < start.length / 16) return undefined
  return odd > even * 4 ? 'utf-16le' : even > odd * 4 ? 'utf-16be' : undefined
}

function decodeExactly(bytes: Uint8Array, encoding: string): string | undefined {
  return unless(TypeError, () => new TextDecoder(encoding, { fatal: true, ignoreBOM: false }).decode(bytes))
}

const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })

export function utf8Text(bytes: Uint8Array): string | undefined {
  return unless(TypeError, () => strictUtf8.decode(bytes))
}

function isMostlyUtf8(bytes: Uint8Array): boolean {
  const others = new TextDecoder().decode(bytes.subarray(0, 2 ** 20)).replace(/\p{ASCII}+/gu, '')
  return others.replaceAll('\ufffd', '').length * 2 >= others.length
}
