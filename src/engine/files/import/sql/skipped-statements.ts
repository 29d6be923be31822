import type { Cursor } from '../../../language/parse'
import { skipCommand, skipLine, skipRoutine } from '../../../language/parser/command-boundary'
import { skipReasons } from '../../../messages/script'
import type { Script } from './script'

const objectOf = (kinds: string): string => `(create|alter|drop) (or (replace|alter) )?(${kinds})`
const tableOption =
  'owner to|enable|disable|force|no force|replica identity|cluster on|set|engine|convert to|default|character set|comment|(no)?check constraint|validate constraint'

/** Matched against a statement's first tokens, in lower case, with `?` for a quoted name or a value. */
const patterns: readonly (readonly [string, string])[] = [
  [
    skipReasons.routine,
    `create (or (replace|alter) )?(definer = .*?)?((temp|temporary|constraint|event) )?(function|procedure|proc|trigger|event|rule|aggregate|package)`,
  ],
  [
    skipReasons.routine,
    `${objectOf('function|procedure|proc|trigger|event|rule|aggregate')}|do|call|exec|execute|declare`,
  ],
  [skipReasons.database, `use|attach|detach|connect|${objectOf('database|schema|tablespace')}`],
  [
    skipReasons.access,
    `grant|revoke|reassign|${objectOf('user|role|group|login|policy|default privileges')}|alter (?!.* rename ).* owner to`,
  ],
  [skipReasons.sequence, `${objectOf('sequence')}|select (pg_catalog \\. )?setval`],
  [skipReasons.transaction, 'begin|start transaction|commit|end|savepoint|release|lock|unlock'],
  [skipReasons.query, 'select|show|describe|desc|explain|print'],
  [skipReasons.comment, 'comment on'],
  [skipReasons.otherFile, 'load data|bulk insert'],
  [
    skipReasons.setting,
    'set|reset|pragma|analyze|vacuum|reindex|cluster|flush|optimize|checkpoint|refresh|discard|alter (session|system|index)',
  ],
  [skipReasons.setting, `alter table (if exists )?(only )?\\S+( \\. \\S+)* (${tableOption})`],
  [
    skipReasons.object,
    objectOf(
      'extension|cast|collation|operator|statistics|publication|subscription|server|synonym|language|text search',
    ),
  ],
  [skipReasons.object, 'drop (type|domain)'],
]
const matchers = patterns.map(([reason, pattern]) => [reason, new RegExp(`^(${pattern}) `)] as const)

/** Lines for psql, the mysql client, the sqlite3 shell and SQL*Plus. They need no semicolon. */
const clientLine = /\\|\.[a-z]|@|(source|prompt|spool|rem|exit|quit|whenever)\b/iy
const readsFile = /^(\\(i|ir|include|copy|\.)\s|\.(read|import)|source|@)/i

/** Lists and passes over a statement that has no meaning here. Returns its first tokens if it was one. */
export function skipForeignStatement({ cursor, report }: Script): string | undefined {
  const { start } = cursor.token
  clientLine.lastIndex = start
  if (clientLine.test(cursor.text)) {
    report.skip(
      skipLine(cursor),
      readsFile.test(cursor.text.slice(start, start + 12)) ? skipReasons.otherFile : skipReasons.client,
    )
    return ''
  }
  const opening = openingOf(cursor)
  const at = matchers.findIndex(([, pattern]) => pattern.test(opening))
  const reason = matchers[at]?.[0]
  if (!reason) return undefined
  report.skip(at === 0 ? skipRoutine(cursor) : skipCommand(cursor, start), reason)
  return opening
}

function openingOf(cursor: Cursor): string {
  let opening = ''
  for (let token = cursor.token, count = 0; count < 14 && token.key !== ';'; token = cursor.after(token), count++) {
    opening += `${token.key || (token.kind === 'number' ? token.value : '?')} `
  }
  return opening
}
