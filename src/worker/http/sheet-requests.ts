import * as v from 'valibot'
import { limits } from '../../engine/model/limits'
import { label, required, text } from './requests'

const revision = 'must be the revision of the sheet'

const name = v.pipe(
  label(limits.sheetNameLength),
  // An address can't hold `.` or `..` as a name.
  v.check((value) => !/^\.+$/.test(value), 'must not be only dots'),
)

export const sheetNameSchema = v.object({ name }, required)
export const sheetChangeSchema = v.object({ text, base: v.optional(v.number(revision)) }, required)
export const sheetDeletionSchema = v.object({
  base: v.optional(v.pipe(v.string(), v.digits(revision), v.transform(Number))),
})
