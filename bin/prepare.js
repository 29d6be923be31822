// npm runs this after `npm ci`, before `npm pack` and for an install from git. It is plain JavaScript because the
// build tools may be missing: npm leaves them out under --omit=dev, and for a global install from git.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'

if (existsSync('node_modules/esbuild')) {
  process.exitCode = spawnSync('npm run --silent build', { shell: true, stdio: 'inherit' }).status ?? 1
} else if (process.env.npm_config_global === 'true' || process.env.npm_config_location === 'global') {
  console.error('npm cannot build a package while it installs it globally. Pack it first:')
  console.error('  npm install --global "./$(npm pack --silent SOURCE)"')
  process.exitCode = 1
} else {
  console.error('Nothing was built, because the build tools are not installed. "npm ci --include=dev" installs them.')
  process.exitCode = process.env.npm_command === 'pack' ? 1 : 0
}
