import type { JSX } from 'preact'
import { useMemo, useRef, useState } from 'preact/hooks'
import type { Schema } from '../../src/engine/model/schema'
import { download } from '../client/download'
import { Icon } from '../ui/icon'
import { countedRelationships, inWords } from './cardinality'
import { Drawing } from './drawing'
import { layOut } from './lay-out'
import { Legend, legendInWords, legendSize } from './legend'
import { pagePalette } from './palette'
import { svgFile } from './svg-file'
import { useZoom } from './use-zoom'
import { useDragToScroll, useSize } from './viewport-hooks'
import './diagram-view.css'

interface DiagramViewProps {
  /** Has at least one table. */
  readonly schema: Schema
  readonly projectName: string
  /** Absent in the enlarged view. */
  readonly onEnlarge?: () => void
}

const narrowWidth = 640
const mostColumnsWhenNarrow = 24
const zoomStep = 1.25

export function DiagramView({ schema, projectName, onEnlarge }: DiagramViewProps): JSX.Element {
  const viewport = useRef<HTMLElement>(null)
  const room = useSize(viewport)
  const isNarrow = room && room.width < narrowWidth
  const [chosenKeysOnly, setKeysOnly] = useState<boolean>()
  const isLarge = schema.tables.flatMap(({ columns }) => columns).length > mostColumnsWhenNarrow
  const keysOnly = chosenKeysOnly ?? Boolean(onEnlarge && isNarrow && isLarge)
  const diagram = useMemo(
    () => (isNarrow === undefined ? undefined : layOut(schema, { isNarrow, keysOnly })),
    [schema, isNarrow, keysOnly],
  )
  const drawing = useMemo(() => diagram && <Drawing diagram={diagram} palette={pagePalette} />, [diagram])
  const zoom = useZoom(viewport, room, diagram)
  useDragToScroll(viewport)

  function save(): void {
    const name = projectName.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '')
    download(`${name || 'project'}-diagram.svg`, svgFile(schema, `Entity-relationship diagram of ${projectName}`))
  }
  return (
    <div class="diagram">
      <div class="diagram-tools">
        <button type="button" class="button quiet small" aria-label="Zoom out" onClick={() => zoom.by(1 / zoomStep)}>
          <Icon name="minus" />
        </button>
        <button type="button" class="button quiet small" aria-label="Zoom in" onClick={() => zoom.by(zoomStep)}>
          <Icon name="plus" />
        </button>
        <button type="button" class="button quiet small" onClick={zoom.fit}>
          Fit
        </button>
        <label>
          <input type="checkbox" checked={keysOnly} onChange={() => setKeysOnly(!keysOnly)} />
          Keys only
        </label>
        <button type="button" class="button quiet small" aria-label="Download SVG" title="Download SVG" onClick={save}>
          <Icon name="download" />
          {isNarrow ? 'SVG' : 'Download SVG'}
        </button>
        {onEnlarge && (
          <button type="button" class="button small" onClick={onEnlarge}>
            <Icon name="expand" />
            Enlarge
          </button>
        )}
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys must be able to pan it */}
      <figure ref={viewport} class="diagram-viewport" tabIndex={0} aria-label="Diagram. The arrow keys move it.">
        {diagram && (
          <svg
            role="img"
            aria-label={`Entity-relationship diagram of ${schema.tables.map(({ name }) => name).join(', ')}`}
            width={diagram.width * zoom.scale}
            height={diagram.height * zoom.scale}
            viewBox={`0 0 ${diagram.width} ${diagram.height}`}
          >
            {drawing}
          </svg>
        )}
      </figure>
      <div class="diagram-legend">
        <svg role="img" aria-label={legendInWords} viewBox={`0 0 ${legendSize.width} ${legendSize.height}`}>
          <Legend palette={pagePalette} />
        </svg>
      </div>
      <ul class="visually-hidden" aria-label="Relationships">
        {countedRelationships(schema).map((relationship, at) => (
          <li key={at}>{inWords(relationship)}</li>
        ))}
        {schema.relationships.length === 0 && <li>No table refers to another.</li>}
      </ul>
    </div>
  )
}
