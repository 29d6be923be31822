import { zipSync } from 'fflate'
import { readCourseFolder, readImport } from './input-files'
import type { CheckOptions } from './options'
import { withThrowawayRuntime } from './throwaway-runtime'

/** The API's answer. */
interface Report {
  readonly ok: boolean
  readonly summary: string
  readonly failures: readonly string[]
  readonly warnings: readonly string[]
}

/** Prints what is wrong with a course, and tells whether it passed. */
export async function checkCourse(options: CheckOptions): Promise<boolean> {
  const { folder } = options
  const zip = /\.zip$/i.test(folder)
    ? (await readImport(folder)).bytes
    : zipSync(await readCourseFolder(folder), { level: 1 })
  const report = await withThrowawayRuntime(options, (post) => post<Report>(folder, '/courses/check', zip))
  for (const warning of report.warnings) console.error(`Warning: ${warning}`)
  for (const failure of report.failures) console.error(failure)
  console.log(report.summary)
  return report.ok
}
