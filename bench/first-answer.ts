import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { type Browser, chromium, type Page } from 'playwright-core'
import { executablePath } from './chromium-path'
import { appearance, buildPages, serveWith } from './pages'
import type { BenchServer } from './servers'
import { type Contender, type Finding, race, ratio } from './timing'

const line = { offline: false, latency: 40, downloadThroughput: 10e6 / 8, uploadThroughput: 10e6 / 8 }

/** The least that answers a query in a browser: SQLite as WebAssembly, a text box and a table. */
const barePage = `<!doctype html><title>sql.js</title><textarea role="textbox"></textarea><table></table>
<script src="sql-wasm.js"></script>
<script>
  const database = initSqlJs().then((SQL) => new SQL.Database())
  document.querySelector('textarea').onkeydown = async ({ key, target }) => {
    if (key !== 'Enter') return
    for (const values of (await database).exec(target.value)[0].values) {
      const row = document.querySelector('table').insertRow()
      for (const value of values) row.insertCell().textContent = value
    }
  }
</script>`

function coldVisit(browser: Browser, { url }: BenchServer, query: string): Contender {
  let page: Page
  return {
    async prepare(): Promise<void> {
      for (const context of browser.contexts()) await context.close()
      page = await (await browser.newContext()).newPage()
      const devTools = await page.context().newCDPSession(page)
      await devTools.send('Network.enable')
      await devTools.send('Network.emulateNetworkConditions', line)
    },
    async run(): Promise<void> {
      await page.goto(url, { waitUntil: 'domcontentloaded' })
      await page.evaluate(
        `${appearance('[role=textbox]', '')}.then(() => document.querySelector('[role=textbox]').focus())`,
      )
      await page.keyboard.insertText(query)
      await page.keyboard.press('Enter')
      await page.evaluate(appearance('td', '6042'))
    },
  }
}

/** Both pages come from the same kind of server, compressed alike, to a browser with an empty cache. */
export async function* firstAnswer(): AsyncGenerator<Finding> {
  const work = 'A cold visit to its first answer, at 10 Mbit/s and 40 ms, against a bare sql.js page'
  if (!executablePath) return yield { work, measured: 'Not measured: put Chromium on PATH, or set CHROME_PATH' }

  buildPages()
  const bare = mkdtempSync(join(tmpdir(), 'rdbms-bench-'))
  writeFileSync(join(bare, 'index.html'), barePage)
  for (const file of [import.meta.resolve('sql.js'), import.meta.resolve('sql.js/dist/sql-wasm.wasm')])
    copyFileSync(new URL(file), join(bare, basename(file)))
  const [product, floor, browser] = await Promise.all([
    serveWith('dist/web'),
    serveWith(bare),
    chromium.launch({ executablePath }),
  ])
  try {
    const query = 'select 6000 + 42;'
    yield ratio(work, await race(12, coldVisit(browser, product, `:${query}`), coldVisit(browser, floor, query)), 1.1)
  } finally {
    await Promise.all([browser.close(), product.stop(), floor.stop()])
    rmSync(bare, { recursive: true })
  }
}
