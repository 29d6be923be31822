import { leaves, sinkColumns, spellings } from './data'
import { anyType, forms, groupSummaries, queries, summaries, windowCalls, windows } from './forms'

/** A statement as it is typed here, and as it is put to PostgreSQL. That is absent where PostgreSQL has no counterpart. */
export interface Pair {
  here: string
  there?: string
}

const exactTypes = ['int', 'small', 'real', 'decimal', 'text', 'bool', 'date', 'datetime', 'time', 'interval', 'blob']
/** How a real is spelled is a standing difference, and bytes as text are warned about. */
const shownTypes = exactTypes.filter((type) => type !== 'real' && type !== 'blob')

export function generator(seed: number) {
  let state = seed
  const random = () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0
    return state / 2 ** 32
  }
  const pick = <T>(items: readonly T[]) => items[Math.floor(random() * items.length)]
  const same = (text: string): Pair => ({ here: text, there: text })
  let mayBeIllTyped = false

  function expression(type: string, depth: number): Pair {
    if (depth <= 0 || random() < 0.3) return same(pick(leaves[type]))
    return fill(pick(random() < 0.15 ? anyType : forms[type]), type, depth - 1)
  }

  function operand(slot: string, own: string, shared: string, depth: number): Pair {
    if (slot.includes('|')) return same(pick(slot.split('|')))
    if (slot.startsWith('spelled')) return same(pick(spellings[slot.slice(8).replace('X', shared) || own] ?? ['null']))
    if (slot === 'summary') return fill(pick([...summaries, ...groupSummaries]), own, depth)
    if (slot === 'window') {
      const [call, over] = [fill(pick([...summaries, ...windowCalls]), own, depth), fill(pick(windows), own, 0)]
      return { here: `${call.here} over ${over.here}`, there: call.there && `${call.there} over ${over.there}` }
    }
    if (mayBeIllTyped && random() < 0.3) {
      mayBeIllTyped = false
      return random() < 0.2 ? same('null') : expression(pick(exactTypes), 0)
    }
    return expression({ T: own, X: shared, shown: pick(shownTypes) }[slot] ?? slot, depth)
  }

  function fill(form: string, own: string, depth: number): Pair {
    const [typed, meant] = form.split(' => ')
    const shared = pick(exactTypes)
    const operands: Pair[] = []
    const couldBeIllTyped = mayBeIllTyped
    const numbered = typed.replace(/\{([^}]*)\}/g, (_, slot) => `$${operands.push(operand(slot, own, shared, depth))}`)
    const put = (text: string, side: keyof Pair) =>
      text.replace(/\$(\d)(?!\d)/g, (_, at) => operands[at - 1][side]).replaceAll('‖', '|')
    // A form is restated for PostgreSQL only with operands of its own types.
    const isRestated = meant === undefined || (meant !== '?' && couldBeIllTyped === mayBeIllTyped)
    const hasCounterpart = isRestated && operands.every(({ there }) => there !== undefined)
    return { here: put(numbered, 'here'), there: hasCounterpart ? put(meant ?? numbered, 'there') : undefined }
  }

  const inside = (form: string, { here, there }: Pair): Pair => ({
    here: form.replace('#', () => here),
    there: there && form.replace('#', () => there),
  })

  function write(): Pair {
    const type = pick([...exactTypes, 'approx'])
    const column =
      mayBeIllTyped || (/int|decimal|real/.test(type) && random() < 0.5)
        ? pick(mayBeIllTyped ? Object.values(sinkColumns) : ['i', 'n', 'r'])
        : sinkColumns[type]
    const insert = `insert into sink (id, ${column}) select id, # from t`
    const update = `insert into sink (id) values (1); update sink set ${column} = (select # from t where id = ${pick([1, 2, 5])})`
    return inside(
      `delete from sink; ${pick([insert, insert, update])}; select id, ${column} from sink`,
      expression(type, 1),
    )
  }

  const everyForm = [
    ...Object.entries(forms).flatMap(([type, own]) =>
      own.map((form) => () => inside('select id, # from t', fill(form, type, 0))),
    ),
    ...anyType.map((form) => () => inside('select id, # from t', fill(form, pick(exactTypes), 0))),
    ...[...summaries, ...groupSummaries].map((form) => () => inside('select # from t', fill(form, 'int', 0))),
    ...windowCalls.map((form) => () => inside('select id, # over (order by id) from t', fill(form, 'int', 0))),
    ...queries.map((form) => () => fill(form, 'int', 0)),
  ]

  /** The first statements go through every form once. The rest are drawn at random, and a third of those are ill typed. */
  return (index: number): Pair => {
    mayBeIllTyped = index >= everyForm.length && random() < 1 / 3
    if (index < everyForm.length) return everyForm[index]()
    const kind = random()
    if (kind < 0.1) return write()
    if (kind < 0.4) return fill(pick(queries), 'int', 1)
    const type = pick(Object.keys(forms))
    return inside('select id, # from t', fill(pick(forms[type]), type, pick([0, 1, 2])))
  }
}
