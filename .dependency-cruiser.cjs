/** Each imports only from those before it. */
const engine = ['model', 'messages', 'language', 'sql', 'store', 'commands', 'files', 'grading']
const layers = [...engine.map((folder) => `src/engine/${folder}/`), 'src/engine/[^/]+$', 'src/durable/', 'src/worker/']

const forbid = (name, from, to) => ({ name, severity: 'error', from: { path: from }, to })

module.exports = {
  forbidden: [
    ...layers.map((layer, at) =>
      forbid('layers', `^${layer}`, { path: `^(${[...layers.slice(at + 1), 'web/', 'bin/'].join('|')})` }),
    ),
    { name: 'folder-cycle', severity: 'error', scope: 'folder', from: {}, to: { circular: true } },
    forbid('engine-knows-no-platform', '^src/engine/', {
      path: '^(cloudflare:|[a-z_/]+$)|/(@cloudflare|hono|preact)/',
    }),
    forbid('only-routes-use-hono', '^src/durable/', { path: '/hono/' }),
    forbid('language-stays-light', '^src/engine/(model|messages|language)/', {
      path: '/(yaml|papaparse|fflate|@faker-js)/',
    }),
    forbid('page-uses-http', '^web/', {
      path: '^(src/(durable|worker)|bin)/',
      pathNot: '^src/durable/common/api-types',
    }),
    forbid('launcher-runs-the-build', '^bin/', { path: '^(src|web)/' }),
  ],
  options: { tsPreCompilationDeps: true, doNotFollow: { path: 'node_modules' } },
}
