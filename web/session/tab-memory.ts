import { loadValue, saveValue } from '../client/browser-storage'

const storageNameOf = (projectId = 'new'): string => `tab:1:${projectId}`

/** What one tab keeps of one project through a reload, such as the open view and text that is half typed. */
export class TabMemory {
  private values: Readonly<Record<string, unknown>>

  constructor(private projectId: string | undefined) {
    this.values = loadValue(storageNameOf(projectId), 'tab') ?? {}
  }

  get<T>(name: string): T | undefined {
    return this.values[name] as T | undefined
  }

  set(name: string, value: unknown): void {
    this.values = { ...this.values, [name]: value }
    saveValue(storageNameOf(this.projectId), this.values, 'tab')
  }

  /** What was kept before there was a project belongs to it once it is made. */
  moveTo(projectId: string): void {
    saveValue(storageNameOf(this.projectId), undefined, 'tab')
    saveValue(storageNameOf(projectId), this.values, 'tab')
    this.projectId = projectId
  }
}
