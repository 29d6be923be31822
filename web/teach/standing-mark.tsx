import type { JSX } from 'preact'
import type { Standing } from '../../src/durable/common/api-types-of-courses'

/** Each has a sign of its own, so that none is told by colour alone. */
export const standings: Readonly<Record<Standing, { readonly sign: string; readonly words: string }>> = {
  solved: { sign: '✓', words: 'solved' },
  late: { sign: 'L', words: 'solved late' },
  'too-late': { sign: 'C', words: 'right, but after closing' },
  tried: { sign: '✗', words: 'tried' },
  untried: { sign: '', words: 'not tried' },
}

export function StandingMark({ standing }: { readonly standing: Standing }): JSX.Element {
  return (
    <span class="standing-label">
      <span class="standing" data-standing={standing} aria-hidden="true">
        {standings[standing].sign}
      </span>
      {standings[standing].words}
    </span>
  )
}
