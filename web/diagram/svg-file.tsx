import { render } from 'preact'
import type { Schema } from '../../src/engine/model/schema'
import { Drawing } from './drawing'
import { layOut, type Places } from './lay-out'
import { Legend, legendSize } from './legend'
import { filePalette } from './palette'

/** A quoted name may hold characters that XML has no way to write. */
const notXml = /[^\t\n\r\x20-\u{d7ff}\u{e000}-\u{fffd}\u{10000}-\u{10ffff}]/gu

const page = { width: 1500, height: 1000 }

/** The whole diagram, with every column, whatever the page is showing of it. */
export function svgFile(schema: Schema, title: string, places: Places | undefined): Blob {
  const diagram = layOut(schema, { room: page, keysOnly: false, places })
  const width = Math.max(diagram.width, legendSize.width + 32)
  const height = diagram.height + legendSize.height + 16
  const holder = document.createDocumentFragment()
  render(
    <svg width={width} height={height} viewBox={`0 0 ${width} ${height}`}>
      <title>{title}</title>
      <rect width={width} height={height} fill={filePalette.ground} />
      <g transform={`translate(${-diagram.x} ${-diagram.y})`}>
        <Drawing diagram={diagram} palette={filePalette} />
      </g>
      <g transform={`translate(16 ${diagram.height + 4})`}>
        <Legend palette={filePalette} />
      </g>
    </svg>,
    holder,
  )
  const markup = new XMLSerializer().serializeToString(holder).replace(notXml, '\ufffd')
  return new Blob(['<?xml version="1.0" encoding="UTF-8"?>\n', markup], { type: 'image/svg+xml' })
}
