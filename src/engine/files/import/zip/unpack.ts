import { Gunzip, Inflate } from 'fflate'
import { zipProblems } from '../../../messages/zip'
import { limits } from '../../../model/limits'
import { Refusal, refuse } from '../../../model/refusal'
import { concatBytes } from '../../project/bytes'
import type { ImportedFile } from '../import-types'
import type { ZipEntry } from './directory'

const methods = { stored: 0, deflate: 8 }
/** Deflate grows at most about a thousandfold, so this bounds how far one step can pass the limit. */
const stepBytes = 8192

/** Unpacks entries, counting the bytes that come out and not those that the zip claims. */
export function unpackEntries(zip: string, entries: readonly ZipEntry[]): ImportedFile[] {
  if (entries.some(({ encrypted }) => encrypted)) refuse(zipProblems.encrypted(zip))
  if (entries.reduce((sum, { size }) => sum + size, 0) > limits.importBytes) refuse(zipProblems.tooLarge(zip))
  let room = limits.importBytes
  return entries.map(({ path, method, packed, size, crc }) => {
    if (method !== methods.stored && method !== methods.deflate) refuse(zipProblems.unknownMethod(zip, path))
    const bytes = method === methods.stored ? packed : inflate(zip, packed, new Inflate(), room)
    if (bytes.length !== size || crc32(bytes) !== crc) refuse(zipProblems.damaged(zip))
    room -= bytes.length
    return { name: path, bytes }
  })
}

export function gunzip({ name, bytes: packed }: ImportedFile): ImportedFile {
  const stream = new Gunzip()
  const bytes = inflate(name, packed, stream, limits.importBytes)
  if (packed.length < 18) refuse(zipProblems.damaged(name))
  // The trailer describes the last of the parts that a .gz may join.
  const trailer = new DataView(packed.buffer, packed.byteOffset + packed.length - 8, 8)
  const lastPart = bytes.length - trailer.getUint32(4, true)
  if (lastPart < 0 || crc32(bytes.subarray(lastPart)) !== trailer.getUint32(0, true)) refuse(zipProblems.damaged(name))
  return { name: name.replace(/\.gz$/i, ''), bytes }
}

function inflate(name: string, packed: Uint8Array, stream: Inflate | Gunzip, room: number): Uint8Array {
  const parts: Uint8Array[] = []
  let size = 0
  stream.ondata = (part: Uint8Array): void => {
    size += part.length
    if (size > room) refuse(zipProblems.tooLarge(name))
    parts.push(part)
  }
  try {
    for (let at = 0; at < packed.length; at += stepBytes)
      stream.push(packed.subarray(at, at + stepBytes), at + stepBytes >= packed.length)
  } catch (error) {
    if (error instanceof Refusal) throw error
    refuse(zipProblems.damaged(name))
  }
  return concatBytes(parts)
}

const crcTable = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1
  return crc
})

function crc32(bytes: Uint8Array): number {
  let crc = -1
  for (let at = 0; at < bytes.length; at++)
    crc = (crcTable[(crc ^ (bytes[at] as number)) & 0xff] as number) ^ (crc >>> 8)
  return ~crc >>> 0
}
