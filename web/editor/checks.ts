import type { Extension } from '@codemirror/state'
import { followingCommands } from '../../src/engine/language/service/check-command'
import { resultColumns } from '../../src/engine/language/service/result-columns'
import { problemTooltips } from './problem-tooltips'
import { problems } from './problems'
import { insight } from './settings'

/** The part of the editor that knows what commands do. It is fetched at the first pause in the middle of one. */
export const checks: Extension = [
  problems,
  problemTooltips,
  insight.of({ following: followingCommands, resultColumns }),
]
