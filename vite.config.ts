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

export default defineConfig({
  root: 'web',
  plugins: [
    // Outside a shadow root CodeMirror would write a <style> element, which the content security policy forbids.
    patch('style-mod', '!root.head && root.adoptedStyleSheets', 'root.adoptedStyleSheets'),
    // The editor has no syntax tree and never calls `tokenBefore`, which alone would bring in all of Lezer.
    patch('@codemirror/autocomplete', 'syntaxTree(this.state)', 'undefined'),
  ],
  build: {
    outDir: '../dist/web',
    emptyOutDir: true,
    rolldownOptions: { treeshake: { moduleSideEffects: (id) => !pureModules.test(id) } },
  },
})
