import type { Extension } from '@codemirror/state'
import { tooltips } from '@codemirror/view'
import { completion } from './completion'
import { problemTooltips } from './problem-tooltips'
import { problems } from './problems'

const margin = 8

const clearOfEdges = tooltips({
  tooltipSpace: () => {
    const { clientWidth, clientHeight } = document.documentElement
    return { top: margin, left: margin, right: clientWidth - margin, bottom: clientHeight - margin }
  },
})

/** The part of the editor that is fetched on the first keystroke. */
export const assistance: Extension = [completion, problems, problemTooltips, clearOfEdges]
