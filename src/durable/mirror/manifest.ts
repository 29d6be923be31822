import * as v from 'valibot'

const manifestSchema = v.object({
  version: v.literal(1),
  revision: v.number(),
  hashes: v.object({ edit: v.string(), view: v.string() }),
  course: v.optional(
    v.object({
      id: v.string(),
      name: v.string(),
      role: v.picklist(['student', 'template']),
      student: v.optional(v.string()),
      teacherHash: v.string(),
      assistantHash: v.optional(v.string()),
      revision: v.optional(v.number()),
    }),
  ),
  expiresAt: v.optional(v.string()),
  files: v.array(v.object({ path: v.string(), revision: v.number(), object: v.string() })),
})

/** One whole revision of a project. The objects that it points at are never overwritten. */
export type Manifest = v.InferOutput<typeof manifestSchema>
export type ManifestFile = Manifest['files'][number]

/** A damaged manifest counts as none, so that the next flush replaces it. */
export function parseManifest(text: string): Manifest | undefined {
  const parsed = v.safeParse(v.pipe(v.string(), v.parseJson(), manifestSchema), text)
  return parsed.success ? parsed.output : undefined
}
