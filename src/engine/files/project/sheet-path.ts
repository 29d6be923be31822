import { unless } from '../../model/unless'
import { safeFileNames } from './csv-path'

/** A sheet's name is short enough to always make one file name. */
export const sheetPath = (name: string): string => `sheets/${safeFileNames(name).join('')}.sql`

/** The sheet's name, or undefined when the path is not that of a sheet's file. */
export function sheetOfPath(path: string): string | undefined {
  const encoded = /^sheets\/([^/]+)\.sql$/i.exec(path)?.[1]
  return encoded && (unless(URIError, () => decodeURIComponent(encoded)) ?? encoded)
}
