import type { JSX } from 'preact'
import { useCallback, useEffect, useRef, useState } from 'preact/hooks'
import type { Span } from '../../src/engine/model/outcome'
import { Composer } from '../console/composer'
import { StatusNotices } from '../console/status-notices'
import { DiagramPanel } from '../diagram/diagram-panel'
import type { EditorHandle } from '../editor/editor'
import { ExercisesPanel } from '../exercises/exercises-panel'
import { Timeline } from '../history/timeline'
import { ProjectNotices } from '../projects/project-notices'
import { SchemaPanel } from '../schema/schema-panel'
import type { Session } from '../session/session'
import { Transcript } from '../transcript/transcript'
import { Tabs } from '../ui/tabs'
import { useMedia } from '../ui/use-media'
import { Lesson } from '../welcome/lesson'
import { Welcome } from '../welcome/welcome'
import { CourseBar } from './course-bar'
import { ExpiryNotice } from './expiry-notice'
import { TopBar } from './top-bar'
import { useHasExercises } from './use-has-exercises'
import '../ui/top-bar.css'
import './workbench.css'

type View = 'Console' | 'Exercises' | 'Tables' | 'Diagram' | 'History'

/** The console, with a panel beside it. On a narrow screen the console is one more tab. */
export function Workbench({ session }: { readonly session: Session }): JSX.Element {
  const editor = useRef<EditorHandle | null>(null)
  const isNarrow = useMedia('(max-width: 56rem)')
  const [chosen, setChosen] = useState<View>('Console')
  const firstPanel = useHasExercises(session) ? 'Exercises' : 'Tables'
  const view = chosen === 'Console' && !isNarrow ? firstPanel : chosen
  const panels: View[] = ['Tables', 'Diagram', 'History']
  if (session.project.value?.course) panels.unshift('Exercises')
  const showConsole = useCallback(() => matchMedia('(max-width: 56rem)').matches && setChosen('Console'), [])

  const pick = useCallback(
    (text: string, selection?: Span): void => {
      showConsole()
      editor.current?.setText(text, selection)
      requestAnimationFrame(() => editor.current?.focus())
    },
    [showConsole],
  )
  function run(input: string): void {
    showConsole()
    void session.run(input)
  }
  // On a touch screen the focus would bring up the keyboard over the welcome.
  useEffect(() => {
    if (matchMedia('(pointer: fine)').matches) editor.current?.focus()
  }, [])

  const tabs = (
    <Tabs<View>
      label="Views"
      names={isNarrow ? ['Console', ...panels] : panels}
      selected={view}
      panelId={view === 'Console' ? 'console' : 'panel'}
      onSelect={setChosen}
    />
  )
  return (
    <div class="workbench">
      <TopBar session={session} onImport={showConsole} />
      <CourseBar session={session} />
      <main class="work-area">
        {isNarrow && tabs}
        <div id="console" class="console" hidden={isNarrow && view !== 'Console'}>
          <Transcript entries={session.entries.value} link={session.link.value} onPick={pick}>
            {session.entries.value.length === 0 && <Welcome session={session} onPick={pick} />}
          </Transcript>
          <Composer session={session} editor={editor}>
            <ProjectNotices session={session} />
            <ExpiryNotice session={session} />
            <StatusNotices session={session} />
            <Lesson session={session} onPick={pick} />
          </Composer>
        </div>
        <div class="side" hidden={view === 'Console'}>
          {!isNarrow && tabs}
          {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
          <div id="panel" class="panel" role="tabpanel" aria-label={view} tabIndex={0}>
            {view === 'Exercises' && <ExercisesPanel session={session} />}
            {view === 'Tables' && <SchemaPanel session={session} onRun={run} />}
            {view === 'Diagram' && <DiagramPanel session={session} />}
            {view === 'History' && <Timeline session={session} />}
          </div>
        </div>
      </main>
    </div>
  )
}
