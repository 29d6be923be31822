import { DurableObject } from 'cloudflare:workers'
import { log } from './common/log'
import { setting } from './common/settings'
import { listFolders } from './mirror/inventory'
import { MirrorStore } from './mirror/mirror-store'
import { DAY_MS, hasLapsed, mayHaveLapsed } from './project/expiry'

const CURSOR_KEY = 'after'
const PAGE = 100
const FIRST_DELAY_MS = 10 * 60_000

/** Goes through the mirrors once a day. A project whose storage was lost has no alarm of its own to end it. */
export class Sweeper extends DurableObject<Env> {
  async start(): Promise<void> {
    const { storage } = this.ctx
    if ((await storage.getAlarm()) === null) await storage.setAlarm(Date.now() + FIRST_DELAY_MS)
  }

  override async alarm(): Promise<void> {
    const { storage } = this.ctx
    // Should this round fail, the next day's goes on from the same page.
    await storage.setAlarm(Date.now() + DAY_MS)
    const idleDays = setting(this.env, 'IDLE_DAYS')
    const page = await listFolders(this.env.MIRROR, 'projects', { after: storage.kv.get(CURSOR_KEY), limit: PAGE })
    for (const { id, changedAt } of page.folders.filter((folder) => mayHaveLapsed(folder.changedAt, idleDays))) {
      try {
        const terms = await new MirrorStore(this.env.MIRROR, id).readManifest()
        if (hasLapsed(terms ?? {}, changedAt, idleDays)) await this.env.PROJECTS.getByName(id).sweep(id, changedAt)
      } catch (error) {
        log('sweep_failed', { project: id, error: String(error) })
      }
    }
    if (page.next === undefined) return void storage.kv.delete(CURSOR_KEY)
    storage.kv.put(CURSOR_KEY, page.next)
    await storage.setAlarm(Date.now())
  }
}
