import { gzipSync } from 'node:zlib'
import { expect, onTestFinished, test } from 'vitest'
import { launchBrowser, skipBrowser } from '../support/browser'
import { startServer } from '../support/server'

test.skipIf(skipBrowser)('the first answer takes at most 170 kB gzipped, all from the same host', async () => {
  const server = await startServer()
  onTestFinished(() => server.stop())
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  const requests = []
  // The checks are fetched if the typing pauses. Refusing them shows that neither the list nor the answer waits for them.
  const checks = /\/checks-[^/]+$/
  await page.route(checks, (route) => route.abort())
  page.context().on('request', (request) => checks.test(request.url()) || requests.push(request))

  await page.goto(server.url)
  await page.getByRole('textbox', { name: 'Command' }).pressSequentially(':sel')
  // Waiting for the list makes sure that what is fetched on the first keystroke counts.
  await page.getByRole('listbox').waitFor()
  await page.keyboard.type('ect 6000 + 42;')
  const answered = page.waitForResponse(/\/projects$/)
  await page.keyboard.press('Enter')
  await answered
  const untilAnswer = [...requests]
  await page.getByRole('log').getByRole('cell', { name: '6042' }).waitFor()

  let bytes = 0
  for (const request of untilAnswer) bytes += gzipSync(await (await request.response()).body()).length
  process.stdout.write(`Loaded before the first answer: ${(bytes / 1000).toFixed(1)} kB gzipped\n`)
  expect(bytes).toBeLessThanOrEqual(170_000)
  expect(new Set(requests.map((request) => new URL(request.url()).origin))).toEqual(
    new Set([new URL(server.url).origin]),
  )
})
