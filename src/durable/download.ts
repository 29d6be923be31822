import { zipProject } from '../engine/files/project-zip'
import type { Project, TextExport } from '../engine/project'
import { encodePieces, sizeOf, streamPieces } from './pieces'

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
  const pieces = encodePieces(lines)
  return { name: `${name}.csv`, type: mediaTypes.csv, size: sizeOf(pieces), bytes: streamPieces(pieces) }
}

/** The file is made in one turn, so that it is of one revision whatever commands follow. */
export function downloadOf(project: Project, request: ExportRequest): Download {
  const { format } = request
  const pieces = format === 'zip' ? project.readCommitted(zipProject) : project.exportText(request, encodePieces)
  const name = format === 'log' ? 'history.log' : `${project.info().name}.${format}`
  return { name, type: mediaTypes[format], size: sizeOf(pieces), bytes: streamPieces(pieces) }
}
