import { limits } from '../../engine/model/limits'

const DAY_MS = 24 * 60 * 60 * 1000
const LIFETIME_MS = limits.idleDays * DAY_MS

export const expiryFromNow = (): string => new Date(Date.now() + LIFETIME_MS).toISOString()

/** An expiry moves at most once a day, so that reading a project rarely costs a write. */
export const isDueForRenewal = (expiresAt: string): boolean =>
  Date.parse(expiresAt) + DAY_MS <= Date.now() + LIFETIME_MS

/** A day late, because the last request may have come up to a day after the last renewal. */
export const deletionTime = (expiresAt: string): number => Date.parse(expiresAt) + DAY_MS
