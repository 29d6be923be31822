import { signal } from '@preact/signals'
import { loadValue, saveValue } from '../client/browser-storage'
import type { Places } from './lay-out'

/** A side panel and a whole screen need different arrangements, so each has its own. */
type Shape = 'narrow' | 'wide'

const storageNameOf = (projectId: string, shape: Shape): string => `diagram:1:${projectId}:${shape}`
const saves = signal(0)

/** A component that calls this is rendered again after each save. */
export function savedPlaces(projectId: string, shape: Shape): Places | undefined {
  void saves.value
  return loadValue(storageNameOf(projectId, shape))
}

export function savePlaces(projectId: string, shape: Shape, places: Places | undefined): void {
  saveValue(storageNameOf(projectId, shape), places)
  saves.value++
}
