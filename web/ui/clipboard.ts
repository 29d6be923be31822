/** Resolves to whether the text reached the clipboard. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text)
    return true
  } catch {
    // A plain-HTTP classroom server has no `navigator.clipboard`, and a frame may be refused it.
    const supply = (event: ClipboardEvent): void => {
      event.clipboardData?.setData('text/plain', text)
      event.preventDefault()
    }
    document.addEventListener('copy', supply)
    const isCopied = document.execCommand('copy')
    document.removeEventListener('copy', supply)
    return isCopied
  }
}
