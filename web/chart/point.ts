/** One row of a result, as a chart draws it. */
export interface Point {
  readonly label: string
  /** The number as the result spells it. */
  readonly text: string
  /** Absent for NULL, which is a gap and not a zero. */
  readonly value?: number
}

export const valuesOf = (points: readonly Point[]): number[] => points.flatMap(({ value }) => value ?? [])
