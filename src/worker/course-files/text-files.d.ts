// Each bundler is told to load these as text: see `rules` in wrangler.toml, bin/worker-config.ts and vitest.config.ts.
declare module '*.yaml' {
  const text: string
  export default text
}
declare module '*.sql' {
  const text: string
  export default text
}
