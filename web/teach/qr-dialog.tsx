import type { JSX } from 'preact'
import { encode } from 'uqr'
import { ProjectorDialog } from './projector-dialog'

interface QrDialogProps {
  readonly name: string
  readonly address: string
  readonly onClose: () => void
}

const isLocal = /^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname)

/** The join link, large enough to scan from the back of a hall. */
export function QrDialog({ name, address, onClose }: QrDialogProps): JSX.Element {
  const { size, data } = encode(address, { border: 4 })
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')))
  return (
    <ProjectorDialog title={`Join “${name}”`} onClose={onClose}>
      {isLocal && (
        <p class="notice warn">
          Phones can’t reach {location.hostname}. Open this page at the server’s address on your network first.
        </p>
      )}
      <svg class="qr-code" viewBox={`0 0 ${size} ${size}`} role="img" aria-label="The join link as a QR code">
        <rect width={size} height={size} />
        <path d={squares.join('')} />
      </svg>
    </ProjectorDialog>
  )
}
