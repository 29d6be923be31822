import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { Grid } from '../../src/engine/model/outcome'
import { isNumeric } from '../../src/engine/model/values/types'
import { Scroller } from '../ui/scroller'
import './grid-view.css'

interface GridViewProps {
  readonly grid: Grid
  readonly label: string
  /** For rows of data, where a column's type is worth knowing and empty text must be seen. */
  readonly isData?: boolean
  readonly underHeader?: (column: number) => JSX.Element
}

export function GridView({ grid: { columns, values, more }, label, isData, underHeader }: GridViewProps): JSX.Element {
  const numeric = numericColumnsOf({ columns, values: isData ? values : [] })
  const alignments = columns.map((_, at) => (numeric.includes(at) ? 'number' : undefined))
  return (
    <Scroller class="grid" label={label}>
      <table>
        <thead>
          <tr>
            {columns.map(({ name, type }, at) => (
              <th key={at} scope="col" class={alignments[at]} title={type} data-type={isData ? type : undefined}>
                {name}
                {underHeader?.(at)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {values.map((row, at) => (
            <tr key={at}>
              {row.map((cell, column) => (
                <td
                  key={column}
                  class={cellClassOf(cell, alignments[column], columns[column]?.type !== undefined || isData)}
                >
                  {cell !== null && cell.length > longestShown ? <LongCell text={cell} /> : (cell ?? 'NULL')}
                </td>
              ))}
            </tr>
          ))}
          {more ? (
            <tr>
              <td class="more" colSpan={columns.length}>
                … and {more} more
              </td>
            </tr>
          ) : null}
        </tbody>
      </table>
    </Scroller>
  )
}

const longestShown = 300

/** A picture is pages of digits, so a long value starts out folded. */
function LongCell({ text }: { readonly text: string }): JSX.Element {
  const [isOpen, setOpen] = useState(false)
  return (
    <>
      {isOpen ? text : `${[...text.slice(0, 101)].slice(0, -1).join('')}…`}{' '}
      <button type="button" class="button small" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        {isOpen ? 'Less' : 'More'}
      </button>
    </>
  )
}

export function cellClassOf(
  cell: string | null,
  alignment: string | undefined,
  showsEmpty: boolean | undefined,
): string | undefined {
  if (cell === null) return `null ${alignment ?? ''}`
  if (cell === '') return showsEmpty ? 'blank' : undefined
  return alignment ?? (cell.length > 48 ? 'long' : undefined)
}

/** Their positions. A column without a type goes by its values. */
export function numericColumnsOf({ columns, values }: Grid): number[] {
  return columns.flatMap(({ type }, at) => ((type ? isNumeric(type) : holdsNumbers(values, at)) ? at : []))
}

function holdsNumbers(values: Grid['values'], column: number): boolean {
  return (
    values.some((row) => row[column] !== null) &&
    values.every((row) => /^-?\d+(\.\d+)?(e[+-]\d+)?$/.test(row[column] ?? '0'))
  )
}
