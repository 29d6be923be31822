import type { jsonFunctions } from '../../model/functions/json'
import { call } from '../base/fragment'
import type { Spellings } from '../base/printer'
import { asNumber } from '../storage/decimals'
import { inSqlite, native } from './spelling'

const sqliteOwn = inSqlite(native)
const ofValues: Spellings = { ...sqliteOwn, storage: (args, { name }) => call(name, ...args.map(asNumber)) }

export const jsonSpellings: Record<keyof typeof jsonFunctions, Spellings> = {
  json: sqliteOwn,
  json_quote: ofValues,
  json_array: ofValues,
  json_object: ofValues,
  json_extract: sqliteOwn,
  json_insert: ofValues,
  json_replace: ofValues,
  json_set: ofValues,
  json_remove: sqliteOwn,
  json_patch: sqliteOwn,
  json_type: sqliteOwn,
  json_array_length: sqliteOwn,
  json_valid: sqliteOwn,
}
