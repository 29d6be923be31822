import type { ProjectInfo } from '../engine/project'
import type { Access, Caller, CourseLink } from './access'
import type { HostedProject } from './hosted-project'
import { hashOf, viewKeyOf } from './keys'
import type { Reply } from './reply'

export interface Description extends ProjectInfo {
  readonly access: Access
  /** Only for the holder of the project's own edit key. */
  readonly viewKey?: string
  readonly course?: Omit<CourseLink, 'teacherHash'> & { readonly isTeacher: boolean }
  readonly expiresAt?: string
}

export async function describe(
  { project, record }: HostedProject,
  access: Access,
  { key }: Caller,
): Promise<Reply<string>> {
  const { hashes, course: link, expiresAt } = record
  const keyHash = await hashOf(key)
  const viewKey = keyHash === hashes.edit ? await viewKeyOf(key) : undefined
  const course = link && {
    id: link.id,
    name: link.name,
    role: link.role,
    student: link.student,
    isTeacher: keyHash === link.teacherHash,
  }
  return { value: JSON.stringify({ ...project.info(), access, viewKey, course, expiresAt } satisfies Description) }
}
