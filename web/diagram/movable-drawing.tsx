import type { JSX } from 'preact'
import { useMemo, useRef, useState } from 'preact/hooks'
import type { Schema } from '../../src/engine/model/schema'
import { headHeight, type PlacedBox } from './boxes'
import { Drawing } from './drawing'
import { cell, onGrid, type Point } from './geometry'
import { connected, type Diagram, type Places } from './lay-out'
import { pagePalette } from './palette'

interface MovableDrawingProps {
  readonly schema: Schema
  readonly diagram: Diagram
  readonly scale: number
  readonly onMoved: (places: Places) => void
}

type Move = Point & { readonly name: string }

/** With more lines than this, they are drawn again only when the table is dropped. */
const mostLiveLines = 30
const keySteps = new Map([
  ['ArrowLeft', { x: -1, y: 0 }],
  ['ArrowRight', { x: 1, y: 0 }],
  ['ArrowUp', { x: 0, y: -1 }],
  ['ArrowDown', { x: 0, y: 1 }],
])

/** A table is dragged with a mouse, by its title with a finger, or moved with the arrow keys. */
export function MovableDrawing({ schema, diagram, scale, onMoved }: MovableDrawingProps): JSX.Element {
  const [move, setMove] = useState<Move>()
  const grabbedAt = useRef<Point>({ x: 0, y: 0 })
  const movedBy = ({ name, x, y }: Move): PlacedBox[] =>
    diagram.boxes.map((box) => (box.name === name ? { ...box, x: box.x + x, y: box.y + y } : box))
  const finish = (last: Move): void => onMoved(movedBy(last).map(({ name, x, y, width }) => ({ name, x, y, width })))
  const shown = useMemo(() => {
    if (!move) return diagram
    return diagram.lines.length > mostLiveLines
      ? { ...diagram, boxes: movedBy(move) }
      : connected(schema, movedBy(move))
  }, [diagram, move?.x, move?.y])

  function handlesOf({ name }: PlacedBox): JSX.IntrinsicElements['g'] {
    const isOnTitle = (box: Element, clientY: number): boolean =>
      clientY - box.getBoundingClientRect().top < headHeight * scale
    const moveTo = ({ clientX, clientY }: PointerEvent): Move => ({
      name,
      x: onGrid((clientX - grabbedAt.current.x) / scale),
      y: onGrid((clientY - grabbedAt.current.y) / scale),
    })
    return {
      role: 'img',
      'aria-label': `Table ${name}. The arrow keys move it.`,
      tabindex: 0,
      // Anywhere else a finger scrolls.
      onTouchStart: (event) => isOnTitle(event.currentTarget, event.touches[0]?.clientY ?? 0) && event.preventDefault(),
      onPointerDown(event): void {
        if (event.button !== 0 || (event.pointerType === 'touch' && !isOnTitle(event.currentTarget, event.clientY)))
          return
        event.stopPropagation()
        event.currentTarget.setPointerCapture(event.pointerId)
        grabbedAt.current = { x: event.clientX, y: event.clientY }
        setMove({ name, x: 0, y: 0 })
      },
      onPointerMove: (event) => move?.name === name && setMove(moveTo(event)),
      onPointerUp(event): void {
        const last = moveTo(event)
        if (move && (last.x !== 0 || last.y !== 0)) finish(last)
      },
      onLostPointerCapture: () => setMove(undefined),
      onKeyDown(event): void {
        const step = keySteps.get(event.key)
        if (!step) return
        event.preventDefault()
        finish({ name, x: 2 * cell * step.x, y: 2 * cell * step.y })
      },
    }
  }
  // The frame stays as it was until the drop, or the picture would shift under the pointer.
  const { x, y, width, height } = diagram
  return (
    // biome-ignore lint/a11y/useSemanticElements: SVG has no element for it
    <svg
      role="group"
      aria-label="Entity-relationship diagram"
      width={width * scale}
      height={height * scale}
      viewBox={`${x} ${y} ${width} ${height}`}
    >
      <Drawing diagram={shown} palette={pagePalette} handlesOf={handlesOf} />
    </svg>
  )
}
