/** Decodes a CSV in stretches that end where a record does, so that a large file is never one string. */
export function* wholeRecords(pieces: Iterable<Uint8Array>): Generator<string> {
  // A byte-order mark is left for the reader, since inside a first field it would be data.
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true, fatal: false })
  let held = ''
  let quoted = false
  for (const piece of pieces) {
    const text = decoder.decode(piece, { stream: true })
    let end = 0
    for (let at = 0; at < text.length; at++) {
      if (text[at] === '"') quoted = !quoted
      else if (text[at] === '\n' && !quoted) end = at + 1
    }
    if (end > 0) yield held + text.slice(0, end)
    held = end > 0 ? text.slice(end) : held + text
  }
  yield held + decoder.decode()
}
