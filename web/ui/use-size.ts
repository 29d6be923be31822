import type { RefObject } from 'preact'
import { useLayoutEffect, useState } from 'preact/hooks'

export interface Size {
  readonly width: number
  readonly height: number
}

/** Undefined until the element has been shown. Scroll bars count as room, so that their coming changes nothing. */
export function useSize(element: RefObject<HTMLElement | null>): Size | undefined {
  const [size, setSize] = useState<Size>()
  useLayoutEffect(() => {
    const box = element.current
    if (!box) return
    const observer = new ResizeObserver(
      () => box.offsetWidth > 0 && setSize({ width: box.offsetWidth, height: box.offsetHeight }),
    )
    observer.observe(box, { box: 'border-box' })
    return () => observer.disconnect()
  }, [element])
  return size
}
