// The product, with a course that can be filled with a term's work at once, and can lose its storage.
import { credentialsFrom } from '../../src/durable/common/keys'
import { AttemptLog } from '../../src/durable/course/attempt-log'
import { Roster } from '../../src/durable/course/roster'
import product, { CourseObject as Product } from '../../src/worker'

export * from '../../src/worker'

export class CourseObject extends Product {
  /** Each student has tried nine exercises in ten, twice, and solved most of them. */
  async fill(students: number): Promise<void> {
    const { sql } = this.ctx.storage
    const [roster, attempts] = [new Roster(sql), new AttemptLog(sql)]
    const exercises = Array.from(sql.exec<{ id: string }>('SELECT id FROM exercises'), ({ id }) => id)
    for (let student = 0; student < students; student++) {
      const { id: projectId } = await credentialsFrom(crypto.randomUUID())
      roster.add(projectId, `Student ${student}`)
      for (const [index, exercise] of exercises.entries()) {
        const luck = (student * 7 + index * 3 + ((student * index) % 11)) % 10
        if (luck === 0) continue
        const at = Date.now() - (luck === 1 ? 0 : 86_400_000)
        const rightAt = luck < 8 ? at : undefined
        for (const number of [1, 2]) {
          const input = `SELECT name FROM items WHERE amount > ${luck + number} ORDER BY name`
          const difference = number === 2 && rightAt ? null : 'extra-rows'
          const judgement = { edition: 0, difference, message: 'Not yet: your result has 1 extra row.' } as const
          const requestId = crypto.randomUUID()
          attempts.add({ projectId, exercise, number, at, requestId, input, shortened: false, ...judgement }, rightAt)
        }
        roster.countCheck(projectId, exercise, { attempts: 2, rightAt }, { length: 100, failed: !rightAt })
      }
    }
    await this.alarm()
  }

  async lose(): Promise<void> {
    // The object isn't restarted, so an alarm that is pending must have rung first.
    await scheduler.wait(3_000)
    await this.alarm()
    await this.ctx.storage.deleteAll()
  }
}

export default {
  async fetch(request: Request, env: Env, ctx: ExecutionContext): Promise<Response> {
    const [, action, id = '', students] =
      /^\/api\/(fill|lose)\/(\w+)\/?(\d*)$/.exec(new URL(request.url).pathname) ?? []
    if (!action) return product.fetch(request, env, ctx)
    const course = (env.COURSES as unknown as DurableObjectNamespace<CourseObject>).getByName(id)
    await (action === 'fill' ? course.fill(Number(students)) : course.lose())
    return new Response()
  },
}
