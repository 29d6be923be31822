// npm run bench [-- PART…] prints the tables of docs/benchmarks.md.
import { cpus, totalmem } from 'node:os'
import { classroom } from './classroom'
import { cost } from './cost'
import { firstAnswer } from './first-answer'
import { grading } from './grading'
import { guard } from './guard'
import { memory } from './memory'
import { speedParts } from './speed'
import { teacherPage } from './teacher-page'
import type { Finding } from './timing'

const parts = new Map<string, () => AsyncGenerator<Finding>>(
  Object.entries({
    ...speedParts,
    page: firstAnswer,
    memory,
    class: classroom,
    teacher: teacherPage,
    grading,
    guard,
    cost,
  }),
)
const chosen = process.argv.length > 2 ? process.argv.slice(2) : [...parts.keys()]
const unknown = chosen.find((name) => !parts.has(name))
if (unknown) {
  console.error(`There is no part "${unknown}". The parts are ${[...parts.keys()].join(', ')}.`)
  process.exit(2)
}

console.log(`${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}\n`)
console.log('| Work | Measured | Target | Met |\n|---|---|---|---|')
for (const name of chosen) {
  for await (const { work, measured, target, met } of parts.get(name)?.() ?? []) {
    console.log(`| ${work} | ${measured} | ${target ?? ''} | ${met === undefined ? '' : met ? 'yes' : '**no**'} |`)
  }
}
