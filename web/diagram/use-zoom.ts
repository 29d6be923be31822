import type { RefObject } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import type { Size } from '../ui/use-size'
import { smallestReadable } from './arrange'

export interface Zoom {
  readonly scale: number
  readonly by: (factor: number) => void
  readonly fit: () => void
}

const scrollBarRoom = 16

/** Until the user zooms, the diagram fits its viewport as far as it stays readable, and scrolls beyond that. */
export function useZoom(viewport: RefObject<HTMLElement | null>, room?: Size, content?: Size): Zoom {
  const [chosen, setChosen] = useState<number | 'fit'>()
  const middle = useRef<{ x: number; y: number } | undefined>(undefined)
  const textScale = Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / 16
  const across = room && content ? (room.width - scrollBarRoom) / content.width : 1
  const down = room && content ? (room.height - 2) / content.height : 1
  const fitted = Math.max(0.02, Math.min(across, down, 1.3 * textScale))
  // A little smaller is better than a scroll bar.
  const least = 0.9 * smallestReadable
  const readable = fitted >= least ? fitted : Math.max(least, Math.min(across, textScale))
  const scale = chosen === 'fit' ? fitted : (chosen ?? readable)

  useLayoutEffect(() => {
    const [box, at] = [viewport.current, middle.current]
    if (box && at)
      box.scrollTo(at.x * box.scrollWidth - box.clientWidth / 2, at.y * box.scrollHeight - box.clientHeight / 2)
    middle.current = undefined
  })

  function by(factor: number): void {
    const box = viewport.current
    if (!box) return
    middle.current = {
      x: (box.scrollLeft + box.clientWidth / 2) / box.scrollWidth,
      y: (box.scrollTop + box.clientHeight / 2) / box.scrollHeight,
    }
    setChosen(Math.min(4, Math.max(Math.min(fitted, 0.4), scale * factor)))
  }
  return { scale, by, fit: () => setChosen('fit') }
}
