import { helpProblems, helpText, overview } from '../messages/help/overview'
import type { Topic } from '../messages/help/topic'
import { helpTopics } from '../messages/help/topics'
import { type Advice, nextStep } from '../messages/next-step'
import { nearestName } from '../model/names'
import { type Block, type Mode, type Outcome, type Problem, refuse } from '../model/outcome'
import { fillsItself } from '../model/values/types'
import type { Workspace } from '../store/history/workspace'

export function help(topic: string | undefined, mode: Mode): Outcome {
  if (topic === undefined) return { blocks: blocksOf(overview, mode) }
  const wanted = topic
    .toLowerCase()
    .replace(/["'`]|\(\)$|^: ?/g, '')
    .trim()
  const topics = helpTopics()
  const words = wanted.split(' ', 6)
  // `help drop table Books` is about `drop table`.
  for (let length = words.length; length > 0; length--) {
    const phrase = words.slice(0, length).join(' ')
    const named = topics.filter(({ names }) => names.includes(phrase))
    if (named.length > 0) return { blocks: named.flatMap((found) => blocksOf(found, mode)) }
    const begun = topics.filter(({ names }) => names.some((name) => name.startsWith(`${phrase} `)))
    if (begun.length > 0) return { blocks: formsOf(begun) }
  }
  const names = topics.flatMap((known) => known.names)
  const nearest = nearestName(wanted, names) ?? names.find((name) => wanted.length > 2 && name.startsWith(wanted))
  return refuse(helpProblems.unknownTopic(topic, nearest))
}

function blocksOf({ names, text, usage, examples = [], sql = [], related = [] }: Topic, mode: Mode): Block[] {
  const commands = [...examples, ...sql.map((statement) => (mode === 'simple' ? `:${statement}` : statement))]
  const blocks: Block[] = text.map((paragraph) => ({ kind: 'paragraph', text: paragraph }))
  if (usage) blocks.splice(1, 0, { kind: 'usage', text: usage })
  if (commands.length > 0)
    blocks.push({ kind: 'commands', title: helpText.examples(commands, names[0] === 'demo'), commands })
  return related.length > 0 ? [...blocks, linksTo(related)] : blocks
}

function formsOf(topics: readonly Topic[]): Block[] {
  const forms = topics.flatMap(({ usage }) => usage?.split('\n', 1) ?? [])
  const links = linksTo(topics.flatMap(({ names }) => names.slice(0, 1)))
  return forms.length > 0 ? [{ kind: 'usage', text: forms.join('\n') }, links] : [links]
}

function linksTo(names: readonly string[]): Block {
  return { kind: 'commands', title: helpText.related, commands: [...new Set(names)].map((name) => `help ${name}`) }
}

/** Explains the last command's error in full or, if it had none, suggests what to do next. */
export function hint(workspace: Workspace, lastError: Problem | undefined): Outcome {
  if (!lastError) {
    const { text, commands } = adviceFor(workspace)
    return { summary: text, blocks: [{ kind: 'commands', commands }] }
  }
  const blocks: Block[] = []
  if (lastError.hint) blocks.push({ kind: 'paragraph', text: lastError.hint })
  if (lastError.usage) blocks.push({ kind: 'usage', text: lastError.usage })
  if (lastError.suggestions?.length) blocks.push({ kind: 'commands', commands: lastError.suggestions })
  return { summary: nextStep.lastError(lastError.message), blocks }
}

function adviceFor(workspace: Workspace): Advice {
  const { tables, relationships } = workspace.schema
  const [first, second] = tables
  if (workspace.state.transaction) return nextStep.endTransaction()
  if (!first) return nextStep.createTable()
  const bare = tables.find(({ columns }) => columns.every(({ name, type }) => fillsItself(type) && name !== 'name'))
  if (bare) return nextStep.addColumn(bare)
  if (second && relationships.length === 0 && first.primaryKey.length > 0) return nextStep.relate(first, second)
  const isEmpty = (table: string): boolean => workspace.rowCount(table) === 0
  const awaitsParent = (table: string): boolean =>
    relationships.some(({ parent, child }) => child.table === table && parent.table !== table && isEmpty(parent.table))
  const empty = tables.find(({ name }) => isEmpty(name) && !awaitsParent(name))
  return empty ? nextStep.addRows(empty) : nextStep.query(first)
}
