import * as v from 'valibot'
import { fileMessages } from '../../messages/files'
import type { Problem } from '../../model/outcome'
import { refuse } from '../../model/refusal'
import { parseYaml, type YamlDocument } from './project-yaml-document'
import { type ProjectFile, projectFileShape, projectYamlPath, projectYamlVersion } from './project-yaml-shape'

/** Checks the file's shape only. Names, references and SQL text are the caller's to check. */
export function readProjectYaml(text: string): ProjectFile {
  const document = parseYaml(projectYamlPath, text)
  checkVersion(document)
  const result = v.safeParse(projectFileShape, document.data, { abortEarly: true })
  return result.success ? result.output : refuse(problemOf(result.issues[0], document))
}

/** Before the shape, because another version may have other keys. */
function checkVersion({ data, placeOf }: YamlDocument): void {
  const place = placeOf(['version'])
  if (!v.is(v.object({ version: v.string() }), data)) refuse(fileMessages.noVersion(place, projectYamlVersion))
  const version = Number(data.version)
  if (version > projectYamlVersion) refuse(fileMessages.newerVersion(place, data.version, projectYamlVersion))
  if (version !== projectYamlVersion) refuse(fileMessages.unknownVersion(place, data.version, projectYamlVersion))
}

function problemOf(issue: v.BaseIssue<unknown>, { placeOf }: YamlDocument): Problem {
  const keys = issue.path?.map((step) => step.key) ?? []
  const place = placeOf(keys)
  const key = keys.filter((step) => typeof step === 'string').at(-1) ?? ''
  const last = issue.path?.at(-1)
  if (last?.origin !== 'key')
    return fileMessages.wrongKind(place, key, typeof last?.key === 'number', last?.value, issue.message)
  return issue.expected === 'never'
    ? fileMessages.unknownKey(place, key, issue.message)
    : fileMessages.missingKey(place, key, issue.message)
}
