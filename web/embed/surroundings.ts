import { unless } from '../../src/engine/model/unless'
import type { Settings } from './protocol'

/** The page around a frame: an element speaks for it, or the frame stands alone. Stored names are per site. */
export interface Surroundings {
  /** Tells this widget from the others of its site, on every visit. */
  readonly name: string
  readonly settings: Settings
  /** Of every widget on the page, in order, this one included. */
  group(): Promise<readonly Settings[]>
  load(name: string): Promise<string | undefined>
  /** A private text is never shown to the page. Resolves to whether the text will outlast the page view. */
  save(name: string, text: string, isPrivate: boolean): Promise<boolean>
  /** Resolves to the function that unlocks. */
  lock(name: string): Promise<() => void>
  /** Hears when another widget on the page saves. */
  watch(onChange: (name: string) => void): void
}

/** Empty when nothing readable is stored. */
export async function loadRecord<T extends object>(page: Surroundings, name: string): Promise<Partial<T>> {
  const text = (await page.load(name)) ?? '{}'
  return unless(SyntaxError, () => JSON.parse(text)) ?? {}
}
