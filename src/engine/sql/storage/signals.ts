import { fromHex } from '../../model/values/spelling'

/**
 * A query can't throw an error of its own, but a bad JSON path fails with a message that repeats the path.
 * A signal is such a path: a marker, what went wrong, and a value that explains it.
 */
export interface Signal {
  readonly kind: 'recursion' | 'cast'
  readonly subject: string
  readonly detail: string
}

/** SQL that stops the statement when it is evaluated. `detail` is an atom that is not NULL. */
export function raiseSignal(kind: Signal['kind'], subject: string | number, detail: string): string {
  return `json_extract('0', '__rdbms_${kind}:${subject}:' || hex(substr(${detail}, 1, 80)))`
}

export function readSignal(message: string): Signal | undefined {
  const [, kind, subject = '', hex = ''] = /__rdbms_(recursion|cast):(\w+):([0-9A-F]*)/.exec(message) ?? []
  if (kind !== 'recursion' && kind !== 'cast') return undefined
  return { kind, subject, detail: new TextDecoder().decode(fromHex(hex)) }
}
