import { execSync } from 'node:child_process'

export default function build() {
  // Vitest's NODE_ENV would give a development build of the page.
  execSync('npm run --silent build', { stdio: 'inherit', env: { ...process.env, NODE_ENV: 'production' } })
}
