import { zipProject } from '../../engine/files/project/project-zip'
import type { Project, TextExport } from '../../engine/project'
import { encodePieces, type Pieces, streamPieces } from './pieces'

export type ExportRequest = TextExport | { readonly format: 'zip' }

export interface Download {
  readonly name: string
  readonly type: string
  readonly size: number
  readonly bytes: ReadableStream<Uint8Array>
}

const mediaTypes = {
  zip: 'application/zip',
  sql: 'application/sql; charset=utf-8',
  csv: 'text/csv; charset=utf-8',
  log: 'text/plain; charset=utf-8',
}

export function csvDownload(name: string, lines: Iterable<string>): Download {
  return { name: `${name}.csv`, type: mediaTypes.csv, ...textBody(encodePieces(lines)) }
}

/** The file is made in one turn, so that it is of one revision whatever commands follow. */
export function downloadOf(project: Project, request: ExportRequest): Download {
  const { format } = request
  const body =
    format === 'zip' ? zipBody(project.readCommitted(zipProject)) : textBody(project.exportText(request, encodePieces))
  const name = format === 'log' ? 'history.log' : `${project.info().name}.${format}`
  return { name, type: mediaTypes[format], ...body }
}

type Body = Pick<Download, 'size' | 'bytes'>

function textBody(pieces: Pieces): Body {
  return { size: pieces.size, bytes: streamPieces(pieces.size, pieces.drain()) }
}

function zipBody(chunks: readonly Uint8Array[]): Body {
  const size = chunks.reduce((sum, { length }) => sum + length, 0)
  return { size, bytes: streamPieces(size, chunks) }
}
