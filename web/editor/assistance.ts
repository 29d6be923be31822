import type { Extension } from '@codemirror/state'
import { tooltips } from '@codemirror/view'
import { completion } from './completion'

const margin = 8

const clearOfEdges = tooltips({
  tooltipSpace: () => {
    const { clientWidth, clientHeight } = document.documentElement
    return { top: margin, left: margin, right: clientWidth - margin, bottom: clientHeight - margin }
  },
})

/** The part of the editor that is fetched on the first keystroke. */
export const assistance: Extension = [completion, clearOfEdges]
