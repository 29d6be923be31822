import { Zip, ZipDeflate } from 'fflate'
import { encodeText } from './bytes'
import { safeFileNames } from './csv-path'
import type { Snapshot } from './snapshot'

/** A zip records local time, so a date built from local parts gives the same bytes in every time zone. */
const fixedTime = new Date(2000, 0, 1, 12)

/** The project's zip, in chunks. Each file is compressed as it is produced. */
export function zipProject(snapshot: Snapshot): Uint8Array[] {
  const output: Uint8Array[] = []
  const zip = new Zip((error, chunk) => {
    if (error) throw error
    output.push(chunk)
  })
  const folder = projectFolder(snapshot.name)
  for (const file of [...snapshot.files].sort((a, b) => (a.path < b.path ? -1 : 1))) {
    const entry = new ZipDeflate(`${folder}/${file.path}`)
    entry.mtime = fixedTime
    zip.add(entry)
    for (const chunk of file.chunks()) entry.push(encodeText(chunk))
    entry.push(new Uint8Array(0), true)
  }
  zip.end()
  return output
}

/** The folder is only for people to read, so unsafe characters are dropped. `project.yaml` has the exact name. */
function projectFolder(name: string): string {
  const words = name.replace(/[\p{Cc}\p{Bidi_Control}\p{Surrogate}<>:"/\\|?*%\s]+/gu, ' ')
  const short = Array.from(words).slice(0, 60).join('')
  return safeFileNames(short.replace(/^[. ]+|[. ]+$/g, ''))[0] || 'project'
}
