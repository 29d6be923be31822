import * as worker from '../../src/worker'

// The test pool imports the worker anew for every request and alarm, and each import asks Vitest's main process.
// An alarm that rings between two test files gets no reply, and the run hangs. This answers without asking.
const runner = globalThis.__vitest_mocker__.moduleRunner
const importModule = Object.getPrototypeOf(runner).import.bind(runner)

runner.import = async (path: string) => (path.endsWith('src/worker/index.ts') ? worker : importModule(path))
