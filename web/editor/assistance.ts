import type { Extension } from '@codemirror/state'
import { completion } from './completion'
import { problemTooltips } from './problem-tooltips'
import { problems } from './problems'

/** The part of the editor that is fetched on the first keystroke. */
export const assistance: Extension = [completion, problems, problemTooltips]
