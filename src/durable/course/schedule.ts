import type { Deadlines, Standing, Unit, UnitDraft } from '../common/api-types-of-courses'
import type { Mark } from './roster'

// Every time here has the one form of `toISOString`, so times compare as text.

/** Whether students may know of it. An exercise of no unit is always shown. */
export function isShown(unit: Unit | undefined): boolean {
  return !unit || (!unit.draft && (unit.opens === null || Date.parse(unit.opens) <= Date.now()))
}

export function areInOrder({ opens = null, due, closes }: Deadlines & Partial<Pick<UnitDraft, 'opens'>>): boolean {
  const times = [opens, due, closes].filter((time) => time !== null)
  return times.join() === [...times].sort().join()
}

/** A deadline that a unit doesn't have is never reached, so nothing is later than it. */
const later = (own: string | null, other: string | null): string | null => (own && other && other > own ? other : own)

/** An extension only ever adds time, and the unit stays open for as long as it isn't due. */
export function extended(unit: Deadlines, extension: Deadlines | undefined): Deadlines {
  if (!extension) return unit
  return { due: later(unit.due, extension.due), closes: later(later(unit.closes, extension.closes), extension.due) }
}

export function addsTime(unit: Deadlines, extension: Deadlines | undefined): boolean {
  const { due, closes } = extended(unit, extension)
  return due !== unit.due || closes !== unit.closes
}

/** Worked out from today's dates, so an extension also covers answers that were given before it. */
export function standingOf(mark: Mark | undefined, dates: Deadlines | undefined): Standing {
  if (mark?.rightAt === undefined) return mark ? 'tried' : 'untried'
  if (dates?.closes && mark.rightAt > Date.parse(dates.closes)) return 'too-late'
  return dates?.due && mark.rightAt > Date.parse(dates.due) ? 'late' : 'solved'
}
