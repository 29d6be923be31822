import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { defineConfig, type Plugin } from 'vite'

/** Changes one expression in a package, and fails the build if an upgrade has removed it. */
function patch(name: string, before: string, after: string): Plugin {
  return {
    name: `patch ${name}`,
    transform: {
      filter: { id: new RegExp(`/node_modules/${name}/`) },
      handler(code): string {
        if (!code.includes(before)) this.error(`${name} no longer contains ${before}`)
        return code.replace(before, after)
      },
    },
  }
}

/** Importing these does nothing by itself, so a module whose exports go unused can be left out. */
const pureModules = /\/src\/engine\/|\/node_modules\/@(codemirror|lezer)\//

const root = join(import.meta.dirname, 'web')

/** The server gives each page its file's name without the extension. */
const pages = readdirSync(root)
  .filter((name) => name.endsWith('.html'))
  .map((name) => join(root, name))

/** Other sites load it with a plain <script>, so it is one classic script under a name that never changes. */
const embedScript: Plugin = {
  name: 'embed.js',
  async generateBundle(): Promise<void> {
    const entryPoints = [join(root, 'embed/host/define.ts')]
    const { outputFiles } = await build({
      entryPoints,
      bundle: true,
      minify: true,
      format: 'iife',
      target: 'es2022',
      write: false,
    })
    for (const { text } of outputFiles) this.emitFile({ type: 'asset', fileName: 'embed.js', source: text })
  },
}

export default defineConfig({
  root,
  plugins: [
    embedScript,
    // Outside a shadow root CodeMirror would write a <style> element, which the content security policy forbids.
    patch('style-mod', '!root.head && root.adoptedStyleSheets', 'root.adoptedStyleSheets'),
    // The editor has no syntax tree and never calls `tokenBefore`, which alone would bring in all of Lezer.
    patch('@codemirror/autocomplete', 'syntaxTree(this.state)', 'undefined'),
  ],
  build: {
    outDir: '../dist/web',
    emptyOutDir: true,
    rolldownOptions: { input: pages, treeshake: { moduleSideEffects: (id) => !pureModules.test(id) } },
  },
})
