// What any app of this shape must do: route a request, call a Durable Object, run SQL, and answer with JSON.
import { DurableObject } from 'cloudflare:workers'
import { Hono } from 'hono'

export class Floor extends DurableObject {
  /** Runs the statements in one transaction, and answers with the rows of the last. */
  run(statements: readonly string[]): string {
    const { storage } = this.ctx
    return storage.transactionSync(() => {
      let values: unknown[] = []
      for (const statement of statements) values = [...storage.sql.exec(statement).raw()]
      return JSON.stringify({ ok: true, values })
    })
  }
}

export default new Hono<{ Bindings: { FLOOR: DurableObjectNamespace<Floor> } }>().post('/api/floor/:id', async (c) => {
  const statements = await c.req.json<string[]>()
  const answer = await c.env.FLOOR.getByName(c.req.param('id')).run(statements)
  return new Response(answer, { headers: { 'content-type': 'application/json' } })
})
