import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']
const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)))

/** The browser that the benchmarks and the tests drive, if there is one. */
export const executablePath = process.env.CHROME_PATH || onPath.find((path) => existsSync(path))
