export interface Topic {
  /** In lower case. The first is the one that links use. Topics that share a name are shown together. */
  readonly names: readonly string[]
  /** Paragraphs. The usage is shown after the first. */
  readonly text: readonly string[]
  readonly usage?: string
  /** Simple commands. They run in order, before `sql`, in a project that has the tables of `help demo`. */
  readonly examples?: readonly string[]
  readonly sql?: readonly string[]
  readonly related?: readonly string[]
}

/** `names` are separated by commas. */
export function topic(
  names: string,
  text: string | readonly string[],
  rest: Omit<Topic, 'names' | 'text'> = {},
): Topic {
  return { names: names.split(', '), text: typeof text === 'string' ? [text] : text, ...rest }
}
