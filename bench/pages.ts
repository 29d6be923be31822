import { execFileSync } from 'node:child_process'
import { type BenchServer, serve } from './servers'

export function buildPages(): void {
  execFileSync('npm', ['run', '--silent', 'build'], { env: { ...process.env, NODE_ENV: 'production' } })
}

export const serveWith = (directory: string, entry = 'src/worker/index.ts'): Promise<BenchServer> =>
  serve(entry, { assets: { directory, routerConfig: { has_user_worker: true } } })

/** Playwright's own waiting looks only now and then, which would hide the difference. */
export const appearance = (selector: string, text: string): string => `new Promise((resolve) => {
  const look = () => document.querySelector('${selector}')?.textContent.includes('${text}') && resolve()
  new MutationObserver(look).observe(document, { childList: true, subtree: true })
  look()
})`
