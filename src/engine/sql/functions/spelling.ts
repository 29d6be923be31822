import { call } from '../base/fragment'
import { type Spelling, type Spellings, share } from '../base/printer'

/** Under the catalogue's own name. */
export const native: Spelling = (args, { name }) => call(name, ...args)

export const missing: Spelling = () => undefined

export function named(name: string): Spelling {
  return (args) => call(name, ...args)
}

/** `write` gets each argument as an atom, and may use it several times. */
export function formula(write: (...atoms: string[]) => string): Spelling {
  return (args, { printer }) => share(printer, args, write)
}

export function everywhere(spelling: Spelling): Spellings {
  return { storage: spelling, sqlite: spelling, postgres: spelling, mysql: spelling }
}

/** The storage is SQLite too, so a spelling for one serves the other unless it is recent, or relies on exact decimals. */
export function inSqlite(spelling: Spelling): Spellings {
  return { storage: spelling, sqlite: spelling, postgres: missing, mysql: missing }
}

export function inStorage(spelling: Spelling): Spellings {
  return { ...everywhere(missing), storage: spelling }
}
