import { defineConfig, type Plugin } from 'vite'

/**
 * CodeMirror adopts its style sheet only in a shadow root, and elsewhere writes a <style> element, which the
 * content security policy forbids. This has it adopt the sheet in the document too.
 */
function adoptEditorStyles(): Plugin {
  const shadowRootOnly = '!root.head && root.adoptedStyleSheets'
  return {
    name: 'adopt-editor-styles',
    transform: {
      filter: { id: /node_modules\/style-mod\// },
      handler(code): string {
        if (!code.includes(shadowRootOnly)) this.error('style-mod has changed how it mounts styles.')
        return code.replace(shadowRootOnly, 'root.adoptedStyleSheets')
      },
    },
  }
}

/** Importing these does nothing by itself, so a module whose exports go unused can be left out. */
const pureModules = /\/src\/engine\/|\/node_modules\/@(codemirror|lezer)\//

export default defineConfig({
  root: 'web',
  plugins: [adoptEditorStyles()],
  build: {
    outDir: '../dist/web',
    emptyOutDir: true,
    rolldownOptions: { treeshake: { moduleSideEffects: (id) => !pureModules.test(id) } },
  },
})
