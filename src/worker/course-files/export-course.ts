import { unzipSync, zipSync } from 'fflate'
import * as v from 'valibot'
import { stringify } from 'yaml'
import type { Caller } from '../../durable/common/access'
import type { CourseOutline, OutlineExercise, OutlineUnit } from '../../durable/common/api-types-of-courses'
import type { Download } from '../../durable/common/download'
import { encodeText } from '../../engine/files/project/bytes'
import type { ProjectInfo } from '../../engine/project'
import { askCourse, askProject } from '../http/call-object'
import { exerciseSchema, unitSchema } from '../http/course-requests'
import { indexPath } from './folder'
import { formatVersion } from './shapes'

const templatePath = 'template'
/** A zip records local time. With a fixed one, the same course gives the same bytes. */
const mtime = new Date(2000, 0, 1, 12)

const yamlOf = (data: object): Uint8Array => encodeText(stringify(data, { lineWidth: 0, blockQuote: 'literal' }))

/** A field that has its default becomes undefined, which is not written. */
function withoutDefaults<T extends object>(fields: T, defaults: object): Partial<T> {
  const usual = new Map(Object.entries(defaults))
  const kept = Object.entries(fields).filter(([key, value]) => JSON.stringify(value) !== JSON.stringify(usual.get(key)))
  return Object.fromEntries(kept) as Partial<T>
}

function exerciseList(exercises: readonly OutlineExercise[] = []): object[] | undefined {
  const defaults = v.getDefaults(exerciseSchema)
  return exercises.length > 0 ? exercises.map((exercise) => withoutDefaults(exercise, defaults)) : undefined
}

function unitFile({ exercises, ...unit }: OutlineUnit): Uint8Array {
  const { title, opens, due, closes, lateCredit, draft, text } = withoutDefaults(unit, v.getDefaults(unitSchema))
  return yamlOf({ title, opens, due, closes, late_credit: lateCredit, draft, text, exercises: exerciseList(exercises) })
}

/** Only letters and digits of a title are safe in a file's name on every system. */
function slugOf(title: string): string {
  const words = title
    .toLowerCase()
    .normalize('NFC')
    .match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['untitled']
  return Array.from(words.join('-')).slice(0, 40).join('')
}

/** The course without its students or keys, with the template as a project's files. */
export async function exportCourse(env: Env, caller: Caller): Promise<Download> {
  const { name, units, exercises }: CourseOutline = await askCourse(env, caller, (object) => object.outline(caller))
  const { templateId = '' } = await askCourse(env, caller, (object) => object.describe(caller))
  const template = { id: templateId, key: caller.key }
  const { mode }: ProjectInfo = JSON.parse(await askProject(env, template, (object) => object.describe(template)))
  const project = await askProject(env, template, (object) => object.export(template, { format: 'zip' }))
  const projectFiles = Object.entries(unzipSync(new Uint8Array(await new Response(project.bytes).arrayBuffer())))

  const unitFiles = units.map(
    (unit, at) => [`units/${String(at + 1).padStart(2, '0')}-${slugOf(unit.title)}.yaml`, unitFile(unit)] as const,
  )
  const index = { version: formatVersion, name, mode, template: templatePath, units: unitFiles.map(([path]) => path) }
  const files = [
    [indexPath, yamlOf({ ...index, exercises: exerciseList(exercises) })] as const,
    ...unitFiles,
    ...projectFiles.map(([path, bytes]) => [path.replace(/^[^/]+/, templatePath), bytes] as const),
  ]
  const zip = zipSync(Object.fromEntries(files.map(([path, bytes]) => [`course-${slugOf(name)}/${path}`, bytes])), {
    mtime,
  })
  return { name: `${name}.zip`, type: 'application/zip', size: zip.length, bytes: new Blob([zip]).stream() }
}
