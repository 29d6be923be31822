export type Subject = { readonly project?: string; readonly course?: string }

/** One JSON line for the operator. The fields name a project or a course by its id, and never hold a key. */
export function log(event: string, fields: Readonly<Record<string, string | number | undefined>>): void {
  console.warn(JSON.stringify({ event, ...fields }))
}
