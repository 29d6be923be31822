import { nanoid } from 'nanoid'

/** What a project's creator is told. Neither key is ever stored. */
export interface Credentials {
  readonly id: string
  readonly key: string
  readonly viewKey: string
}

export interface KeyHashes {
  readonly edit: string
  readonly view: string
}

const KEY_LENGTH = 40
const ID_LENGTH = 20
const encoder = new TextEncoder()

/** SHA-256 in hex. The purpose keeps the uses apart, so that a stored hash is never itself a key. */
async function digest(purpose: string, text: string): Promise<string> {
  const words = new DataView(await crypto.subtle.digest('SHA-256', encoder.encode(`${purpose}:${text}`)))
  let hex = ''
  for (let at = 0; at < words.byteLength; at += 4) hex += words.getUint32(at).toString(16).padStart(8, '0')
  return hex
}

/** 192 random bits. */
export const newSecret = (): string => nanoid(32)

export const hashOf = (key: string): Promise<string> => digest('stored', key)

/** One-way, so the holder of an edit key can always be told the view key, and never the reverse. */
export async function viewKeyOf(editKey: string): Promise<string> {
  return (await digest('view', editKey)).slice(0, KEY_LENGTH)
}

/** One-way too: the teacher can always be told the join key. */
export async function joinKeyOf(teacherKey: string): Promise<string> {
  return (await digest('join', teacherKey)).slice(0, KEY_LENGTH)
}

/** The same secret gives the same credentials: for a new project, or for the project `id`. */
export async function credentialsFrom(secret: string, id?: string): Promise<Credentials> {
  const key = (await digest('edit', secret)).slice(0, KEY_LENGTH)
  return { id: id ?? withCheckDigits(await digest('id', secret)), key, viewKey: await viewKeyOf(key) }
}

export async function hashesOf({ key, viewKey }: Credentials): Promise<KeyHashes> {
  return { edit: await hashOf(key), view: await hashOf(viewKey) }
}

/** Waking an object leaves an empty file on a local server, so mistyped ids are told apart before that. */
export function isWellFormedId(text: string): boolean {
  return /^[0-9a-f]{24}$/.test(text) && withCheckDigits(text) === text
}

function withCheckDigits(hex: string): string {
  const body = hex.slice(0, ID_LENGTH)
  const remainder = (BigInt(`0x${body}`) + 1n) % 65_521n
  return body + remainder.toString(16).padStart(4, '0')
}
