import { limits } from '../model/limits'
import { writeName } from '../model/names'
import type { Problem } from '../model/outcome'
import type { Relationship } from '../model/schema'
import { counted, listed, megabytes, writeEnd } from './phrases'

export const seedText = {
  echoTooLong: (): string =>
    `The INSERT for these rows isn't shown, because one input can be at most ${megabytes(limits.inputBytes)}.`,
  leftNull: ({ parent, child }: Relationship): string =>
    `${writeEnd(child)} is NULL where ${parent.table} had no row for it to refer to. Run \`seed ${writeName(parent.table)}\` first to link the rows.`,
}

export const seedProblems = {
  tooMany: (table: string, most: number): Problem => ({
    code: 'seed_too_many',
    message: `seed makes at most ${counted(most, 'row')} at a time.`,
    hint: 'Ask for fewer, and run it again if you need more.',
    suggestions: [`seed ${writeName(table)} ${most}`],
  }),
  emptyParent: ({ parent, child }: Relationship): Problem => ({
    code: 'seed_empty_parent',
    message: `${writeEnd(child)} must refer to a row of ${parent.table}, which has none to refer to.`,
    hint: `Parents come before children: run \`seed ${writeName(parent.table)}\` first.`,
    suggestions: [`seed ${writeName(parent.table)}`],
  }),
  tooFewValues: (table: string, columns: readonly string[], room: number, parents: readonly string[]): Problem => ({
    code: 'seed_too_few_values',
    message: `${writeEnd({ table, columns })} must be unique, and there are values left for ${room === 0 ? 'no more rows' : `only ${counted(room, 'more row')}`}.`,
    hint:
      parents.length > 0
        ? `The values come from ${listed(parents)}. Add rows there first, or ask for fewer.`
        : 'Ask for fewer rows, or allow more values by changing the type or the checks.',
    suggestions: [
      ...(room > 0 ? [`seed ${writeName(table)} ${room}`] : []),
      ...parents.map((parent) => `seed ${writeName(parent)}`),
    ],
  }),
  parentsDisagree: ({ name, parent, child }: Relationship): Problem => ({
    code: 'seed_parents_disagree',
    message: `seed found no row of ${parent.table} that suits both ${name} and the other relationships on ${writeEnd(child)}.`,
    hint: `Insert rows into ${parent.table} whose values the other parents have too.`,
  }),
  checkTooHard: (table: string, name: string, expr: string): Problem => ({
    code: 'seed_check_failed',
    message: `seed couldn't make enough rows that pass the check ${name}: ${expr}.`,
    hint: `It follows ranges, lists, lengths and LIKE patterns, and can only guess at other checks. Write the rows yourself with \`insert into ${writeName(table)} …\`, or drop the check.`,
  }),
}
