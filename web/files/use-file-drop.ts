import { useEffect, useState } from 'preact/hooks'

/** Takes files that are dropped anywhere, before the editor can. Returns whether some are being dragged over the page. */
export function useFileDrop(onFiles: (files: File[]) => void): boolean {
  const [isDragging, setDragging] = useState(false)
  useEffect(() => {
    const listening = new AbortController()
    const listen = (type: 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent) => void): void =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return
          event.preventDefault()
          event.stopPropagation()
          handle(event)
        },
        { capture: true, signal: listening.signal },
      )
    listen('dragover', () => setDragging(true))
    listen('dragleave', ({ relatedTarget }) => relatedTarget || setDragging(false))
    listen('drop', ({ dataTransfer }) => {
      setDragging(false)
      onFiles([...(dataTransfer?.files ?? [])])
    })
    return () => listening.abort()
  }, [onFiles])
  return isDragging
}
