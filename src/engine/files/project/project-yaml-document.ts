import { type Document, isMap, isNode, isScalar, isSeq, Lexer, LineCounter, parseDocument, visit } from 'yaml'
import { type FilePlace, fileMessages } from '../../messages/files'
import { refuse } from '../../model/outcome'

/** Room for the most tables with the most columns. A syntax tree takes far more memory than its text. */
const mostTokens = 1_500_000
/** A project file nests six deep. */
const deepestNesting = 32
const mostAliases = 100

export interface YamlDocument {
  /** Mappings, lists and strings. */
  readonly data: unknown
  /** Where the value at this path stands or, failing that, the nearest value around it. */
  placeOf(keys: readonly unknown[]): FilePlace
}

/** Every scalar is kept as the text that was written, so `2.50`, `007` and `no` lose nothing. */
export function parseYaml(path: string, text: string): YamlDocument {
  refuseOversized(path, text)
  const lineCounter = new LineCounter()
  const placeAt = (offset = 0): FilePlace => ({ path, line: Math.max(1, lineCounter.linePos(offset).line) })
  try {
    // The library's own search for repeated keys is quadratic.
    const options = { schema: 'failsafe', stringKeys: true, uniqueKeys: false, prettyErrors: false, lineCounter }
    const document = parseDocument(text, options)
    const [error] = document.errors
    if (error?.code === 'RESOURCE_EXHAUSTION') refuse(fileMessages.yamlTooDeep(placeAt(error.pos[0])))
    if (error) refuse(fileMessages.notYaml(placeAt(error.pos[0]), error.code))
    const firstAlias = checkNodes(document, placeAt)
    return { data: dataOf(document, placeAt(firstAlias)), placeOf: (keys) => placeAt(offsetOf(document, keys)) }
  } catch (error) {
    // The library recurses, so extreme nesting can exhaust the stack before there is a tree to check.
    if (error instanceof RangeError) refuse(fileMessages.yamlTooDeep(placeAt()))
    throw error
  }
}

function refuseOversized(path: string, text: string): void {
  if (text.length < mostTokens / 2) return
  let tokens = 0
  let line = 1
  for (const token of new Lexer().lex(text)) {
    if (token.endsWith('\n')) line++
    if (++tokens > mostTokens) refuse(fileMessages.yamlTooLarge({ path, line }))
  }
}

/** Returns the offset of the first alias, if there is one. */
function checkNodes(document: Document, placeAt: (offset?: number) => FilePlace): number | undefined {
  const aliases: (number | undefined)[] = []
  visit(document, {
    Alias(_, alias) {
      const offset = alias.range?.[0]
      if (aliases.push(offset) > mostAliases || !alias.resolve(document))
        refuse(fileMessages.yamlAliases(placeAt(offset)))
    },
    Collection(_, node, ancestors) {
      if (ancestors.length > deepestNesting) refuse(fileMessages.yamlTooDeep(placeAt(node.range?.[0])))
      if (!isMap(node)) return
      const seen = new Set<unknown>()
      for (const key of node.items.map((pair) => pair.key).filter(isScalar)) {
        if (seen.has(key.value)) refuse(fileMessages.repeatedKey(placeAt(key.range?.[0]), String(key.value)))
        seen.add(key.value)
      }
    },
  })
  return aliases[0]
}

function dataOf(document: Document, firstAlias: FilePlace): unknown {
  try {
    return document.toJS({ maxAliasCount: mostAliases })
  } catch (error) {
    if (error instanceof ReferenceError) refuse(fileMessages.yamlAliases(firstAlias))
    throw error
  }
}

function offsetOf(document: Document, keys: readonly unknown[]): number | undefined {
  let node: unknown = document.contents
  let offset = document.contents?.range?.[0]
  for (const key of keys) {
    const pair = isMap(node) ? node.items.find((item) => isScalar(item.key) && item.key.value === key) : undefined
    node = isSeq(node) ? node.items[Number(key)] : pair?.value
    const start = pair?.key ?? node
    if (isNode(start)) offset = start.range?.[0]
  }
  return offset
}
