import { type Call, send } from './http'

export function download(name: string, content: Blob): void {
  const anchor = document.createElement('a')
  anchor.href = URL.createObjectURL(content)
  anchor.download = name
  anchor.click()
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000)
}

/** A link can't carry a key in a header, so the file is fetched, and saved under the name that the server gives it. */
export async function downloadFrom(path: string, call: Call): Promise<void> {
  const response = await send(path, call)
  const name = /filename\*=UTF-8''(.+)$/.exec(response.headers.get('content-disposition') ?? '')?.[1] ?? 'download'
  download(decodeURIComponent(name), await response.blob())
}
