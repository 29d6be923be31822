import { gzipSync, strToU8, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { newProject } from '../support/project'

const zipOf = (files, level = 6) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([path, text]) => [path, typeof text === 'string' ? strToU8(text) : text]),
    ),
    { level },
  )
const errorOf = async (name, body) => (await (await newProject()).import(name, body)).results[0].error
const withoutSettings = (files) => ({ ...files, 'project.yaml': files['project.yaml'].replace(/^project: .*\n/m, '') })

async function shop() {
  const project = await newProject()
  await project.ok(`create table café (id int primary key, name text not null, price decimal, open bool, since date);
    insert into café values (1, 'Zoë', 1.234, true, '2024-02-13'), (2, '', 10.50, false, null)`)
  return project
}

async function opened(project, name, body) {
  const answer = await project.import(name, body)
  expect(answer.ok, answer.text).toBe(true)
  return answer.text
}

test('an export opens exactly, whatever its rows look like', async () => {
  const project = await shop()
  await project.ok(`create table one ("a;b" text); insert into one values (null), ('a;b'), (''), (' '), ('x\ry, "z"'), ('1,5');
    create table "a/b" (a text, " b" text, r real, d decimal, x blob, t datetime);
    insert into "a/b" (a, " b") values (null, null), ('a', ' b'), ('', '');
    insert into "a/b" values ('01', '2', 1.234, 001.500, x'00ff', '2024-01-01 10:00:00.50+01:00'), ('', '', 1e300, 1, x'', null);
    create table "sep=x" ("sep=;" real); insert into "sep=x" values (1.234);
    create table kid (id serial primary key, c int references café (id)); insert into kid (c) values (1);
    create index on kid (c); create view v as select * from kid`)
  const files = await project.files()
  const zip = await (await project.request('/export?format=zip')).arrayBuffer()
  const other = await newProject()
  await opened(other, 'p.zip', zip)
  expect(withoutSettings(await other.files())).toEqual(withoutSettings(files))
  expect(await opened(project, 'p.zip', zip)).toContain('Replaced café')
  expect(await project.files()).toEqual(files)
})

test('a project opens after a spreadsheet and another system have saved it', async () => {
  const project = await shop()
  const files = await project.files()
  const edited = Uint8Array.from(
    'since;id;name;open;price\r\n13.02.2024;1;Zoë;WAHR;1,234\r\n;2;;FALSE;10,50\r\n;;;;\r\n',
    (c) => c.charCodeAt(0),
  )
  for (const folder of ['', 'a\\b\\']) {
    const zip = zipOf(
      {
        [`${folder}project.yaml`]: files['project.yaml'],
        [`${folder}data\\cafe\u0301.csv`]: edited,
        '__MACOSX/._project.yaml': '\0',
        '.DS_Store': '\0',
        'notes.txt': 'hi',
      },
      0,
    )
    expect(await opened(project, 'p.zip', zip)).toContain('notes.txt')
    expect(await project.files()).toEqual(files)
  }
})

test('a name in the old Windows code page is read', async () => {
  const zip = zipOf({ 'caf#.csv': 'a\n1' }, 0)
  const text = String.fromCharCode(...zip).replaceAll('caf#', 'caf\x82')
  const project = await newProject()
  await opened(
    project,
    'a.zip',
    Uint8Array.from(text, (c) => c.charCodeAt(0)),
  )
  expect(await project.rows('select a from café')).toBe('1')
})

test('other tables stay, and keep their relationships to replaced ones', async () => {
  const project = await shop()
  const files = await project.files()
  await project.ok('create table visit (c int references café (id)); insert into visit values (2)')
  await opened(project, 'p.zip', zipOf(files))
  await project.fails('insert into visit values (3)')
  const refused = await project.import('p.zip', zipOf({ ...files, 'data/café.csv': 'id,name\n1,A' }))
  expect(refused.text).toContain('relies on')
  expect(await project.rows('select count(*) from café')).toBe('2')
})

test('loose scripts and CSVs are imported in an order that works, as one step', async () => {
  const project = await newProject()
  const schema = 'create table z (id int primary key); create table a (z int references z (id));'
  await opened(project, 'all.zip', zipOf({ 'a.csv': 'z\n1', 'schema.sql': schema, 'z.csv': 'id\n1' }))
  expect(await project.rows('select * from a')).toBe('1')
  await project.ok('undo')
  await project.fails('select * from z')
})

test('a .gz is imported as the file inside it', async () => {
  const project = await newProject()
  await opened(project, 't.csv.gz', gzipSync(strToU8('a\n1')))
  expect(await project.rows('select a from t')).toBe('1')
})

test('damaged, encrypted and oversized archives are refused', async () => {
  const patched = (zip, offset, value) => {
    const view = new DataView(zip.buffer)
    view.setUint32(view.getUint32(zip.length - 6, true) + offset, value, true)
    return zip
  }
  const small = () => zipOf({ 'a.csv': 'a\n1' })
  const large = zipOf({ 'a.csv': new Uint8Array(21 * 2 ** 20) }, 1)
  expect((await errorOf('a.zip', small().slice(0, 50))).code).toBe('damaged_archive')
  expect((await errorOf('a.zip', patched(small(), 16, 1))).code).toBe('damaged_archive')
  expect((await errorOf('a.gz', gzipSync(strToU8('a\n1')).slice(0, -3))).code).toBe('damaged_archive')
  expect((await errorOf('a.zip', patched(small(), 8, 1))).code).toBe('encrypted_archive')
  expect((await errorOf('a.zip', large)).code).toBe('import_too_large')
  expect((await errorOf('a.zip', patched(large, 24, 10))).code).toBe('import_too_large')
  expect((await errorOf('a.xlsx', zipOf({ '[Content_Types].xml': '<a/>' }))).hint).toContain('CSV')
})

test('a lone project.yaml creates empty tables, never empties one, and names the line of a fault', async () => {
  const source = await shop()
  const yaml = (await source.files())['project.yaml']
  const project = await newProject()
  await opened(project, 'project.yaml', yaml)
  expect(await project.rows('select count(*) from café')).toBe('0')
  expect((await source.import('project.yaml', yaml)).results[0].error.code).toBe('import_would_empty')
  const broken = yaml.replace('type: decimal', 'type: decimal, check: cost > 0')
  expect((await errorOf('project.yaml', broken)).message).toMatch(/^project\.yaml, line 9, table café: .*cost/)
})
