import { writeName } from '../model/names'
import type { Table } from '../model/schema'
import { writeEnd } from './phrases'

export interface Advice {
  readonly text: string
  readonly commands: readonly string[]
}

export const nextStep = {
  lastError: (message: string): string => `The last error was: ${message}`,
  endTransaction: (): Advice => ({
    text: 'A transaction is open. Keep its changes, or discard them.',
    commands: [':commit', ':rollback'],
  }),
  createTable: (): Advice => ({
    text: 'Start with a table. `with pk` gives it a primary key named id, which numbers the rows by itself.',
    commands: ['create table books with pk'],
  }),
  addColumn: ({ name }: Table): Advice => ({
    text: `${name} has only its key. Give it a column for each fact that you want to keep.`,
    commands: [`add column ${writeName(name)}: name (text)`],
  }),
  addRows: ({ name }: Table): Advice => ({
    text: `${name} has no rows yet. Insert your own, or have some made up.`,
    commands: ['help insert', `seed ${writeName(name)}`],
  }),
  relate: (parent: Table, child: Table): Advice => {
    const from = writeEnd({ table: parent.name, columns: parent.primaryKey })
    const to = writeEnd({ table: child.name, columns: parent.primaryKey.map((key) => `${parent.name}_${key}`) })
    return {
      text: `Your tables aren't related yet. If each row of ${child.name} belongs to one row of ${parent.name}, a relationship says so.`,
      commands: [`add 1:n relationship from ${from} to ${to} --create-fk`],
    }
  },
  query: ({ name }: Table): Advice => ({
    text: 'Ask your data a question, with a simple command or in SQL.',
    commands: [`show data ${writeName(name)} limit 10`, `:select count(*) from ${writeName(name)}`, 'help select'],
  }),
}
