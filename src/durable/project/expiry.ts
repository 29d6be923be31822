import { limits } from '../../engine/model/limits'
import type { Terms } from '../common/access'

export const DAY_MS = 24 * 60 * 60 * 1000
const LIFETIME_MS = limits.idleDays * DAY_MS

export const expiryFromNow = (): string => new Date(Date.now() + LIFETIME_MS).toISOString()

/** An expiry moves at most once a day, so that reading a project rarely costs a write. */
export const isDueForRenewal = (expiresAt: string): boolean =>
  Date.parse(expiresAt) + DAY_MS <= Date.now() + LIFETIME_MS

/** A day late, because the last request may have come up to a day after the last renewal. */
export const deletionTime = (expiresAt: string): number => Date.parse(expiresAt) + DAY_MS

/** A use is recorded once a day, so the last may have come a day after the record. */
const isOlder = (usedAt: string, days: number): boolean => Date.parse(usedAt) + (days + 1) * DAY_MS <= Date.now()

/** `idleDays` is the operator's setting, where 0 means never. It spares a course's projects. */
export function hasLapsed({ expiresAt, course }: Omit<Terms, 'hashes'>, usedAt: string, idleDays: number): boolean {
  if (expiresAt && deletionTime(expiresAt) <= Date.now()) return true
  return idleDays > 0 && !course && isOlder(usedAt, idleDays)
}

/** Whether the terms of a mirror that last changed then are worth reading. */
export const mayHaveLapsed = (changedAt: string, idleDays: number): boolean =>
  isOlder(changedAt, Math.min(idleDays || limits.idleDays, limits.idleDays))
