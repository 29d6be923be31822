import { type EditorState, type Extension, StateEffect, StateField } from '@codemirror/state'
import { EditorView, hoverTooltip, keymap, showTooltip, type Tooltip } from '@codemirror/view'
import { render } from 'preact'
import type { Diagnostic } from '../../src/engine/language/service/diagnose'
import { Prose } from '../ui/prose'
import { isListOpen } from './completion'
import { found } from './problems'

const dismiss = StateEffect.define()

function problemAt(state: EditorState, offset: number): Diagnostic | undefined {
  return state.field(found).find(({ span }) => span.start <= offset && offset <= span.end)
}

function tooltipOf({ severity, message, hint, span }: Diagnostic): Tooltip {
  function create(): { dom: HTMLElement } {
    const dom = document.createElement('div')
    render(
      <div class={`editor-problem editor-${severity}`} role="tooltip">
        <p>
          <strong>{severity === 'error' ? 'Error' : 'Warning'}</strong> <Prose text={message} />
        </p>
        {hint && (
          <p class="soft">
            <Prose text={hint} />
          </p>
        )}
      </div>,
      dom,
    )
    return { dom }
  }
  return { pos: span.start, end: span.end, above: true, create }
}

interface AtCursor {
  readonly problem?: Diagnostic
  readonly tooltip?: Tooltip
  readonly isDismissed?: boolean
}

/** The problem under the cursor, which a tap or the arrow keys can reach as well as a mouse. */
const atCursor = StateField.define<AtCursor>({
  create: () => ({}),
  update(value, { state, effects, selection }): AtCursor {
    if (effects.some((effect) => effect.is(dismiss))) return { isDismissed: true }
    if (value.isDismissed && !selection) return value
    const problem = isListOpen(state) ? undefined : problemAt(state, state.selection.main.head)
    if (problem && problem === value.problem) return value
    return { problem, tooltip: problem && tooltipOf(problem) }
  },
  provide: (field) => showTooltip.from(field, ({ tooltip }) => tooltip ?? null),
})

function close(view: EditorView): boolean {
  if (!view.state.field(atCursor).problem) return false
  view.dispatch({ effects: dismiss.of(null) })
  return true
}

export const problemTooltips: Extension = [
  atCursor,
  keymap.of([{ key: 'Escape', run: close }]),
  hoverTooltip(
    ({ state, hasFocus }, offset) => {
      const problem = problemAt(state, offset)
      return problem && !(hasFocus && problem === state.field(atCursor).problem) ? tooltipOf(problem) : null
    },
    { hideOnChange: true, hideOn: ({ selection }) => selection !== undefined },
  ),
  EditorView.updateListener.of(({ view, state, startState }) => {
    const { problem } = state.field(atCursor)
    if (!problem || problem.message === startState.field(atCursor, false)?.problem?.message) return
    view.dispatch({ effects: EditorView.announce.of(`${problem.message} ${problem.hint ?? ''}`) })
  }),
]
