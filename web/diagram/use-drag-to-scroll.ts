import type { RefObject } from 'preact'
import { useLayoutEffect } from 'preact/hooks'

/** Lets a mouse drag the content. Fingers, wheels and arrow keys scroll it already. */
export function useDragToScroll(element: RefObject<HTMLElement | null>): void {
  useLayoutEffect(() => {
    const box = element.current
    if (!box) return
    let grabbed = { x: 0, y: 0 }
    box.onpointerdown = ({ pointerType, pointerId, button, clientX, clientY, target, offsetX, offsetY }): void => {
      const isOnScrollBar = target === box && (offsetX >= box.clientWidth || offsetY >= box.clientHeight)
      if (pointerType !== 'mouse' || button !== 0 || isOnScrollBar) return
      grabbed = { x: box.scrollLeft + clientX, y: box.scrollTop + clientY }
      box.setPointerCapture(pointerId)
    }
    box.onpointermove = ({ pointerId, clientX, clientY }): void => {
      if (box.hasPointerCapture(pointerId)) box.scrollTo(grabbed.x - clientX, grabbed.y - clientY)
    }
  }, [element])
}
