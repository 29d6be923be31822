// A cached embed.js may talk to a newer frame, so these shapes may only grow.

/** The type of the one message that goes between the windows. It carries the port that all the others use. */
export const greeting = 'rdbms-playground:1'

/** As the page's author wrote them. What is left out is empty. */
export interface Settings {
  readonly mode: string
  readonly project: string
  readonly template: string
  readonly exercise: string
  readonly setup: string
  readonly query: string
}

export interface Greeting {
  readonly type: typeof greeting
  /** Tells this widget from the others of its site, on every visit. */
  readonly name: string
  readonly settings: Settings
  readonly theme: string
}

export type Question =
  | { readonly type: 'group' }
  | { readonly type: 'load' | 'lock' | 'unlock'; readonly name: string }
  /** Without a text, it only has the other frames told of a change. */
  | { readonly type: 'save'; readonly name: string; readonly text?: string }
  | { readonly type: 'resize'; readonly height: number }

export type HostMessage =
  | { readonly type: 'answer'; readonly id: number; readonly value: unknown }
  | { readonly type: 'theme'; readonly theme: string }
  | { readonly type: 'changed'; readonly name: string }

export function settingsFrom(read: (name: keyof Settings) => string | null): Settings {
  const value = (name: keyof Settings): string => read(name)?.trim() ?? ''
  return {
    mode: value('mode'),
    project: value('project'),
    template: value('template'),
    exercise: value('exercise'),
    setup: value('setup'),
    query: value('query'),
  }
}
