// What an editor asks on each keystroke. All are pure functions of text, cursor, mode and schema, and none throws.

export { type Completion, type CompletionKind, type Completions, complete } from './complete'
export { type Diagnostic, diagnose } from './diagnose'
export { type Highlight, type HighlightKind, highlight } from './highlight'
export { isComplete, usageAt } from './progress'
