import type { ComponentChildren, JSX } from 'preact'
import { useRef, useState } from 'preact/hooks'
import { loadValue, saveValue } from '../client/browser-storage'
import './split.css'

interface SplitProps {
  /** The browser remembers the division under this name. */
  readonly name: string
  readonly label: string
  readonly direction: 'row' | 'column'
  /** The first pane's percentage, until the user changes it. */
  readonly initial: number
  /** The two panes, each one element. */
  readonly children: readonly [ComponentChildren, ComponentChildren]
}

const [least, most, step] = [20, 80, 4]
const steps = new Map([
  ['ArrowLeft', -step],
  ['ArrowUp', -step],
  ['ArrowRight', step],
  ['ArrowDown', step],
  ['Home', -100],
  ['End', 100],
])

/** Two panes, with a divider that a pointer or the arrow keys move. A double click puts it back. */
export function Split({ name, label, direction, initial, children: [first, second] }: SplitProps): JSX.Element {
  const box = useRef<HTMLDivElement>(null)
  const storageName = `split:1:${name}`
  const [share, setShare] = useState(() => loadValue<number>(storageName) ?? initial)
  function divide(percentage: number): void {
    const allowed = Math.round(Math.min(most, Math.max(least, percentage)) * 10) / 10
    setShare(allowed)
    saveValue(storageName, allowed)
  }
  function drag({ currentTarget, pointerId, clientX, clientY }: PointerEvent & { currentTarget: Element }): void {
    if (!box.current || !currentTarget.hasPointerCapture(pointerId)) return
    const { left, top, width, height } = box.current.getBoundingClientRect()
    divide(100 * (direction === 'row' ? (clientX - left) / width : (clientY - top) / height))
  }
  function nudge(event: KeyboardEvent): void {
    const change = steps.get(event.key)
    if (!change) return
    event.preventDefault()
    divide(share + change)
  }
  return (
    <div ref={box} class={`split split-${direction}`} style={{ '--share': `${share}%` }}>
      {first}
      <hr
        class="divider"
        tabIndex={0}
        aria-label={label}
        aria-orientation={direction === 'row' ? 'vertical' : 'horizontal'}
        aria-valuenow={share}
        aria-valuemin={least}
        aria-valuemax={most}
        onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
        onPointerMove={drag}
        onKeyDown={nudge}
        onDblClick={() => divide(initial)}
      />
      {second}
    </div>
  )
}
