import { unless } from '../../model/unless'
import { encodeText } from './bytes'

/** What Windows, macOS or Linux refuses, hides or strips in a file name, and `%` itself. */
const unsafeCharacters = /[\p{Cc}<>:"/\\|?*%]|^[. ]|[. ]$/gu
/** Windows opens a device for these names, whatever the extension. */
const deviceName = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i
/** File systems allow 255 bytes a name, and `.csv` takes four. */
const longestFileName = 251
/** Ends a folder that holds the first part of a name too long for one file name. */
const continued = '~/'

/** Where the rows of the table with this name are kept. */
export function csvPath(table: string): string {
  return `data/${safeFileNames(table).join(continued)}.csv`
}

/** The table's name, or undefined when the path is not that of a table's file. */
export function tableOfCsvPath(path: string): string | undefined {
  const encoded = /^data\/(.+)\.csv$/is.exec(path)?.[1]?.replaceAll(continued, '')
  if (!encoded || encoded.includes('/')) return undefined
  return encoded.replace(/(%[\da-f]{2})+/gi, percentDecode)
}

/** The name, percent-encoded where it must be. It takes several file names only when it is too long for one. */
export function safeFileNames(name: string): string[] {
  const whole = safeFileName(name)
  if (fits(whole)) return [whole]
  const names: string[] = []
  let part = ''
  for (const character of name) {
    if (fits(safeFileName(part + character))) part += character
    else {
      names.push(safeFileName(part))
      part = character
    }
  }
  return [...names, safeFileName(part)]
}

function fits(fileName: string): boolean {
  return encodeText(fileName).length <= longestFileName
}

function safeFileName(name: string): string {
  const safe = name.replace(unsafeCharacters, percentEncode)
  return deviceName.test(safe) ? percentEncode(safe.charAt(0)) + safe.slice(1) : safe
}

function percentEncode(character: string): string {
  return Array.from(encodeText(character), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join('')
}

/** In a file that was named by hand, `%` may be just a character. */
function percentDecode(escapes: string): string {
  return unless(URIError, () => decodeURIComponent(escapes)) ?? escapes
}
