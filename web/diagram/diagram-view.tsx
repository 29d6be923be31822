import type { JSX } from 'preact'
import { useMemo, useRef, useState } from 'preact/hooks'
import type { Schema } from '../../src/engine/model/schema'
import { download } from '../client/download'
import { Icon } from '../ui/icon'
import { useSize } from '../ui/use-size'
import { countedRelationships, inWords } from './cardinality'
import { layOut } from './lay-out'
import { Legend, legendInWords, legendSize } from './legend'
import { MovableDrawing } from './movable-drawing'
import { pagePalette } from './palette'
import { savedPlaces, savePlaces } from './saved-places'
import { svgFile } from './svg-file'
import { useDragToScroll } from './use-drag-to-scroll'
import { useZoom } from './use-zoom'
import './diagram-view.css'

interface DiagramViewProps {
  /** Has at least one table. */
  readonly schema: Schema
  readonly projectId: string
  readonly projectName: string
  /** Absent in the enlarged view. */
  readonly onEnlarge?: () => void
}

const narrowWidth = 640
const mostColumnsInPanel = 24
const roomStep = 40
const zoomStep = 1.25

export function DiagramView({ schema, projectId, projectName, onEnlarge }: DiagramViewProps): JSX.Element {
  const viewport = useRef<HTMLElement>(null)
  const room = useSize(viewport)
  const isNarrow = room && room.width < narrowWidth
  const [chosenKeysOnly, setKeysOnly] = useState<boolean>()
  const isLarge = schema.tables.flatMap(({ columns }) => columns).length > mostColumnsInPanel
  const keysOnly = chosenKeysOnly ?? Boolean(onEnlarge && isLarge)
  const shape = isNarrow ? 'narrow' : 'wide'
  const places = savedPlaces(projectId, shape)
  // Dragging a pane's divider rearranges the tables only now and then.
  const [width, height] = [room?.width ?? 0, room?.height ?? 0].map(
    (length) => Math.round(length / roomStep) * roomStep,
  )
  const diagram = useMemo(
    () => (width && height ? layOut(schema, { room: { width, height }, keysOnly, places }) : undefined),
    [schema, keysOnly, places ? JSON.stringify(places) : `${width} ${height}`, width === 0 || height === 0],
  )
  const zoom = useZoom(viewport, room, diagram)
  useDragToScroll(viewport)

  function save(): void {
    const name = projectName.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '')
    download(
      `${name || 'project'}-diagram.svg`,
      svgFile(schema, `Entity-relationship diagram of ${projectName}`, savedPlaces(projectId, 'wide') ?? places),
    )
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
          <MovableDrawing
            schema={schema}
            diagram={diagram}
            scale={zoom.scale}
            onMoved={(moved) => savePlaces(projectId, shape, moved)}
          />
        )}
      </figure>
      <div class="diagram-legend">
        {places && (
          <button
            type="button"
            class="button small diagram-tidy"
            title="Arrange the tables automatically again"
            onClick={() => savePlaces(projectId, shape, undefined)}
          >
            Tidy
          </button>
        )}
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
