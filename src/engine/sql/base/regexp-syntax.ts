import { mention } from '../../language/syntax/mention'
import type { Like } from '../../language/syntax/tree'
import { stringOf } from '../../language/types/typing'
import { unsupported } from '../../messages/syntax-unsupported'
import { valueProblems } from '../../messages/typing'
import { limits } from '../../model/limits'
import { refuse } from '../../model/outcome'
import type { Term } from './fragment'

// PostgreSQL's regular expressions, as far as a yes or no can depend on them without back references or lookarounds.

type Range = readonly [low: number, high: number]

export interface CharacterSet {
  readonly kind: 'set'
  readonly ranges: readonly Range[]
  /** The classes that reach beyond ASCII. */
  readonly classes: readonly ('alpha' | 'upper' | 'lower' | 'word')[]
  readonly isNegated?: boolean
}

export type RegexpNode =
  | CharacterSet
  | { readonly kind: 'anchor'; readonly at: 'start' | 'end' | 'boundary' | 'inside' | 'opening' | 'closing' }
  | { readonly kind: 'sequence'; readonly parts: readonly RegexpNode[] }
  | { readonly kind: 'choice'; readonly options: readonly RegexpNode[] }
  | { readonly kind: 'repeat'; readonly body: RegexpNode; readonly least: number; readonly most?: number }

const codeOf = (character: string): number => character.codePointAt(0) ?? 0

/** `spans` lists the two ends of each range. */
function setOf(spans: string, ...classes: CharacterSet['classes']): CharacterSet {
  const codes = Array.from(spans, codeOf)
  return {
    kind: 'set',
    classes,
    ranges: codes.flatMap((code, at) => (at % 2 ? [] : [[code, codes[at + 1] ?? code] as const])),
  }
}

const namedSets = new Map(
  Object.entries({
    digit: setOf('09'),
    xdigit: setOf('09afAF'),
    space: setOf('\t\r  '),
    blank: setOf('\t\t  '),
    punct: setOf('!/:@[`{~'),
    alpha: setOf('', 'alpha'),
    alnum: setOf('09', 'alpha'),
    upper: setOf('', 'upper'),
    lower: setOf('', 'lower'),
    word: setOf('', 'word'),
  }),
)
const shorthands = new Map(Object.entries({ d: 'digit', s: 'space', w: 'word' }))
const controls = new Map(Object.entries({ n: '\n', r: '\r', t: '\t', f: '\f', v: '\v' }))
const anchors = new Map(
  Object.entries({
    '^': 'start',
    '\\A': 'start',
    $: 'end',
    '\\Z': 'end',
    '\\y': 'boundary',
    '\\Y': 'inside',
    '\\m': 'opening',
    '\\M': 'closing',
  } as const),
)

const token = /\[\^?\]?(?:\[:\w+:\]|\\.|[^\]])*\]|\(\?[:=!<]?|\{\d+(?:,\d*)?\}\??|[*+?]\??|\\.|./gsu
const member = /\[:(\w+):\]|(\\.|.)(?:-(\\.|.))?/gsu

/** SIMILAR TO matches the whole text, with the wildcards of LIKE in place of the dot and the anchors. */
function similarAsRegexp(pattern: string, mark = '\\'): string {
  let [isEscaped, isInSet] = [false, false]
  const pieces = Array.from(pattern, (character) => {
    const wasEscaped = isEscaped
    isEscaped = !wasEscaped && character === mark
    if (wasEscaped || isEscaped) return wasEscaped ? `\\${character}` : ''
    if (character === '[' || character === ']') isInSet = character === '['
    if (isInSet) return character === '\\' ? '\\\\' : character
    return character === '%' ? '.*' : character === '_' ? '.' : character.replace(/[.^$\\]/, '\\$&')
  })
  return `^(?:${pieces.join('')})$`
}

/** The pattern of a match as a regular expression. It must be a literal. */
export function regexpText(node: Like, pattern: Term, mark: Term | undefined): string {
  const [written, escapeWith] = [pattern, mark].map(
    (term) => term && (stringOf(term.typing) ?? refuse(unsupported('regularExpressions'), node.pattern)),
  )
  return node.operator === 'similar' ? similarAsRegexp(written ?? '', escapeWith) : (written ?? '')
}

export function regexpIn(node: Like, pattern: Term, mark: Term | undefined): RegexpNode {
  const tokens = regexpText(node, pattern, mark).match(token) ?? []
  const invalid = (): never => refuse(valueProblems.pattern(mention(node.pattern)), node.pattern)
  const beyond = (): never => refuse(unsupported('regularExpressions'), node.pattern)
  let at = 0

  const single = (text: string): CharacterSet => {
    const letter = text.startsWith('\\') ? text.slice(1) : undefined
    const named = namedSets.get(shorthands.get(letter?.toLowerCase() ?? '') ?? '')
    if (named) return { ...named, isNegated: letter !== letter?.toLowerCase() }
    if (letter === '') invalid()
    return setOf(controls.get(letter ?? '') ?? (/^[a-z\d]$/i.test(letter ?? '') ? beyond() : (letter ?? text)))
  }
  const bracketed = (text: string): CharacterSet => {
    const isNegated = text[1] === '^'
    const members = Array.from(
      text.slice(isNegated ? 2 : 1, -1).matchAll(member),
      ([, name, low = '', high]): CharacterSet => {
        const set = name ? (namedSets.get(name) ?? beyond()) : single(low)
        if (!high) return set.isNegated ? beyond() : set
        const [from = 1, to = 0] = [set.ranges[0]?.[0], single(high).ranges[0]?.[0]]
        return from <= to ? { ...set, ranges: [[from, to]] } : invalid()
      },
    )
    if (members.length === 0) invalid()
    return {
      kind: 'set',
      isNegated,
      ranges: members.flatMap((set) => set.ranges),
      classes: members.flatMap((set) => set.classes),
    }
  }
  const atom = (depth: number): RegexpNode => {
    const text = tokens[at++] ?? ''
    const anchor = anchors.get(text)
    if (anchor) return { kind: 'anchor', at: anchor }
    if (text === '(' || text === '(?:') {
      const inside = depth < limits.nestingDepth ? choice(depth + 1) : beyond()
      return tokens[at++] === ')' ? inside : invalid()
    }
    if (text.startsWith('(')) beyond()
    if (/^([*+?]|\{\d|\[$)/.test(text)) invalid()
    if (text === '.') return { ...setOf(''), isNegated: true }
    return text.startsWith('[') ? bracketed(text) : single(text)
  }
  const repeated = (body: RegexpNode): RegexpNode => {
    const [, sign, least, comma, most] = /^(?:([*+?])|\{(\d+)(,?)(\d*)\})/.exec(tokens[at] ?? '') ?? []
    if (!sign && !least) return body
    at++
    if (sign) return { kind: 'repeat', body, least: Number(sign === '+'), most: sign === '?' ? 1 : undefined }
    const [low, high] = [Number(least), comma && !most ? undefined : Number(most || least)]
    return low > (high ?? 255) || (high ?? 0) > 255 ? invalid() : { kind: 'repeat', body, least: low, most: high }
  }
  const choice = (depth: number): RegexpNode => {
    const options: RegexpNode[][] = [[]]
    while (at < tokens.length && tokens[at] !== ')') {
      if (tokens[at] === '|' && ++at) options.push([])
      else options.at(-1)?.push(repeated(atom(depth)))
    }
    const sequences = options.map((parts): RegexpNode => ({ kind: 'sequence', parts }))
    return sequences.length === 1 && sequences[0] ? sequences[0] : { kind: 'choice', options: sequences }
  }
  const regexp = choice(0)
  return at < tokens.length ? invalid() : regexp
}
