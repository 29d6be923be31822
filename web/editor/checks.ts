import type { Extension } from '@codemirror/state'
import { followingCommands } from '../../src/engine/language/service/check-command'
import { problemTooltips } from './problem-tooltips'
import { problems } from './problems'
import { commandEffects } from './settings'

/** The part of the editor that knows what commands do. It is fetched at the first pause in the middle of one. */
export const checks: Extension = [problems, problemTooltips, commandEffects.of(followingCommands)]
