export type Palette = Readonly<
  Record<'ground' | 'box' | 'head' | 'line' | 'ink' | 'soft' | 'primary' | 'foreign', string>
>

export const pagePalette: Palette = {
  ground: 'var(--page)',
  box: 'var(--surface)',
  head: 'var(--accent-ground)',
  line: 'var(--line-strong)',
  ink: 'var(--ink)',
  soft: 'var(--ink-soft)',
  primary: 'var(--warn)',
  foreign: 'var(--accent)',
}

/** A file ends up on paper or in a report, so it is light whatever the page's theme. */
export const filePalette: Palette = {
  ground: '#ffffff',
  box: '#ffffff',
  head: '#e3f2ef',
  line: '#8d8c84',
  ink: '#1d252d',
  soft: '#56606b',
  primary: '#805200',
  foreign: '#0b6b66',
}
