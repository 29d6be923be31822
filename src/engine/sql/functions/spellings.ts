import type { FunctionName } from '../../model/functions/catalogue'
import type { Spellings } from '../base/printer'
import { calendarSpellings } from './calendar'
import { choiceSpellings } from './choices'
import { jsonSpellings } from './json'
import { numberSpellings } from './numbers'
import { summarySpellings } from './summaries'
import { textSpellings } from './text'

/** How each dialect makes each call of the catalogue. */
export const spellings: Readonly<Record<FunctionName, Spellings>> = {
  ...numberSpellings,
  ...textSpellings,
  ...choiceSpellings,
  ...calendarSpellings,
  ...jsonSpellings,
  ...summarySpellings,
}
