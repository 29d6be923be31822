import type { VNode } from 'preact'
import { useEffect, useRef, useState } from 'preact/hooks'
import type { Answer } from '../src/engine/outcome'
import type { ProjectInfo } from '../src/engine/project'
import { describe, execute, importFile, type Link, openProject } from './api'
import { CommandLine } from './command-line'
import { TableList } from './table-list'

interface Entry {
  readonly input: string
  readonly answer: Answer
}

export function Playground(): VNode {
  const [info, setInfo] = useState<ProjectInfo>()
  const [entries, setEntries] = useState<readonly Entry[]>([])
  const [problem, setProblem] = useState('')
  const link = useRef<Link | undefined>(undefined)
  const lastTask = useRef(Promise.resolve(true))
  const log = useRef<HTMLDivElement>(null)

  /** Requests go out one at a time, so commands run in the order they were typed. */
  function enqueue(task: (link: Link) => Promise<void>): Promise<boolean> {
    lastTask.current = lastTask.current.then(async () => {
      try {
        link.current ??= await openProject()
        await task(link.current)
        setProblem('')
        return true
      } catch (error) {
        setProblem(error instanceof Error ? error.message : String(error))
        return false
      }
    })
    return lastTask.current
  }

  const refresh = (): Promise<boolean> => enqueue(async (link) => setInfo(await describe(link)))

  function submit(input: string, send: (link: Link) => Promise<Answer>): Promise<boolean> {
    return enqueue(async (link) => {
      const answer = await send(link)
      setEntries((earlier) => [...earlier, { input, answer }])
      void refresh()
    })
  }

  function upload(picker: HTMLInputElement): void {
    const file = picker.files?.[0]
    if (file) void submit(`Import of ${file.name}`, (link) => importFile(link, file))
    picker.value = ''
  }

  useEffect(() => void refresh(), [])
  useEffect(() => void log.current?.lastElementChild?.scrollIntoView(), [entries])

  return (
    <>
      <aside>
        <h1>RDBMS Playground</h1>
        <small>Keep this page's address: it is the key to your project.</small>
        <h2>Tables</h2>
        {info && <TableList tables={info.rowCounts} />}
        <h2>Import</h2>
        <input type="file" aria-label="Import a file" onChange={(event) => upload(event.currentTarget)} />
      </aside>
      <main>
        <div role="log" aria-label="Results" ref={log}>
          <p>
            Start with <code>create table books with pk id(serial)</code>, or choose Advanced to write SQL.
          </p>
          {entries.map(({ input, answer }, position) => (
            <section key={position}>
              <pre class="input">{input}</pre>
              {answer.results.map((result, index) => (
                <pre key={index} class={result.ok ? undefined : 'failed'}>
                  {result.text}
                </pre>
              ))}
            </section>
          ))}
        </div>
        {problem && <p role="alert">{problem}</p>}
        <CommandLine mode={info?.mode ?? 'simple'} run={(input) => submit(input, (link) => execute(link, input))} />
      </main>
    </>
  )
}
