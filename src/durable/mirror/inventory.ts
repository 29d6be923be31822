/** A project's or a course's folder in R2. */
export interface StoredFolder {
  readonly id: string
  readonly bytes: number
  readonly changedAt: string
}

export interface InventoryPage {
  readonly folders: readonly StoredFolder[]
  /** The `after` of the next page. */
  readonly next?: string
}

/**
 * The folders that follow the id `after`, in order of id. Durable Objects can't be listed, but each has its mirror, which
 * is there even when its storage is not.
 */
export async function listFolders(
  bucket: R2Bucket,
  kind: 'projects' | 'courses',
  { after, limit }: { readonly after?: string; readonly limit: number },
): Promise<InventoryPage> {
  const prefix = `${kind}/`
  const found = new Map<string, StoredFolder>()
  // A tilde sorts after `manifest.json` and `objects/`.
  let startAfter = after && `${prefix}${after}/~`
  for (let hasMore = true; hasMore && found.size <= limit; ) {
    const page = await bucket.list({ prefix, startAfter })
    for (const { key, size, uploaded } of page.objects) {
      const id = key.split('/')[1] ?? ''
      const { bytes = 0, changedAt = '' } = found.get(id) ?? {}
      const time = uploaded.toISOString()
      // biome-ignore lint/complexity/useMathMinMax: these are texts, which Math.max would turn into NaN
      found.set(id, { id, bytes: bytes + size, changedAt: time > changedAt ? time : changedAt })
      startAfter = key
    }
    hasMore = page.truncated
  }
  const folders = [...found.values()].slice(0, limit)
  return { folders, next: found.size > limit ? folders.at(-1)?.id : undefined }
}
