import { Refusal } from '../../model/outcome'
import { unless } from '../../model/unless'
import { parseQuery } from '../parse'
import { resolveNames } from '../resolve/resolve-query'
import type { ResultColumns } from './names-in-reach'

export const resultColumns: ResultColumns = (query, schema) =>
  unless(Refusal, () => resolveNames(parseQuery(query), schema).columns)
