import * as v from 'valibot'
import { creationSchema, readSettings, text } from './requests'

/** A first command may come along, which saves a new visitor a round trip. */
const schema = v.object({ ...creationSchema.entries, input: v.optional(text) })

export const readCreation = (request: Request): Promise<v.InferOutput<typeof schema>> => readSettings(request, schema)
