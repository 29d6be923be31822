import type { JSX } from 'preact'
import { pageSize } from './browse-query'
import { lastPageOf, type Page } from './use-page'

const spelled = (count: number): string => count.toLocaleString('en')

export function Pager({
  page,
  onTurn,
}: {
  readonly page: Page
  readonly onTurn: (number: number) => void
}): JSX.Element {
  const { number, total, rows } = page
  const last = lastPageOf(total)
  const turner = (label: string, sign: string, to: number): JSX.Element => (
    <button
      type="button"
      class="button quiet small"
      aria-label={label}
      title={label}
      aria-disabled={to === number}
      onClick={() => onTurn(to)}
    >
      {sign}
    </button>
  )
  return (
    <div class="pager">
      <span aria-live="polite">
        {total === 0
          ? 'No rows'
          : `${spelled(number * pageSize + 1)}–${spelled(number * pageSize + rows.values.length)} of ${spelled(total)}`}
      </span>
      {last > 0 && (
        <>
          {turner('First page', '«', 0)}
          {turner('Previous page', '‹', Math.max(0, number - 1))}
          <input
            class="input small"
            type="number"
            aria-label={`Page, of ${spelled(last + 1)}`}
            min={1}
            max={last + 1}
            value={number + 1}
            onChange={({ currentTarget }) =>
              onTurn(Math.max(0, Math.min(last, Math.floor(currentTarget.valueAsNumber || 1) - 1)))
            }
          />
          {turner('Next page', '›', Math.min(last, number + 1))}
          {turner('Last page', '»', last)}
        </>
      )}
    </div>
  )
}
