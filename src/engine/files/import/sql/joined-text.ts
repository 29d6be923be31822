import { parseQuery } from '../../../language/parse'
import { resolveNames } from '../../../language/resolve/resolve-query'
import type { CreateView } from '../../../language/syntax/command'
import type { Expression } from '../../../language/syntax/tree'
import { Refusal } from '../../../model/outcome'
import type { Schema } from '../../../model/schema'
import { unless } from '../../../model/unless'

/** The view with `||` in place of each `+` between two texts, which is how SQL Server joins them. Undefined if it has none. */
export function withTextJoined(command: CreateView, schema: Schema): CreateView | undefined {
  let { text } = command
  for (;;) {
    const query = parseQuery(text)
    const typings = unless(Refusal, () => resolveNames(query, schema).typings)
    const isText = (operand: Expression): boolean => typings?.get(operand)?.type === 'text'
    const sum = [...(typings?.keys() ?? [])].find(
      (node) => node.kind === 'binary' && node.operator === '+' && isText(node.left) && isText(node.right),
    )
    if (sum?.kind !== 'binary') return text === command.text ? undefined : { ...command, text, query }
    const at = text.lastIndexOf('+', sum.right.start)
    text = `${text.slice(0, at)}||${text.slice(at + 1)}`
  }
}
