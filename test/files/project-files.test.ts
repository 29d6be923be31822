import { expect, test } from 'vitest'
import { readProjectYaml } from '../../src/engine/files/project/project-yaml'
import { newProject } from '../support/project'

async function awkwardProject() {
  const project = await newProject({ name: 'no: 1e3' })
  await project.ok(`
    create table "in/out" (id int primary key, note text default 'a, b', price decimal, ratio real, ok bool, raw blob);
    create table unused (id int primary key);
    insert into "in/out" values
      (9007199254740993, 'say "hi",\nthen go', 10.50, 0.30000000000000004, true, x'00ff'),
      (10, '', null, 3, false, x''),
      (9, null, null, null, null, null)`)
  return project
}

test('the export holds exact values in key order, and no file for an empty table', async () => {
  const { 'project.yaml': yaml = '', ...csvs } = await (await awkwardProject()).files()
  expect(csvs).toEqual({
    'data/in%2Fout.csv': [
      'id,note,price,ratio,ok,raw',
      '9,,,,,',
      '10,"",,3.0,false,""',
      '9007199254740993,"say ""hi"",\nthen go",10.50,0.30000000000000004,true,AP8=',
      '',
    ].join('\r\n'),
  })
  const { meta, schema } = readProjectYaml(yaml)
  expect(meta.name).toBe('no: 1e3')
  expect(schema.tables.map((table) => table.name)).toEqual(['in/out', 'unused'])
  expect(schema.tables[0]?.columns[1]?.default).toBe("'a, b'")
})

test('the mirror holds the same files as the export', async () => {
  const project = await awkwardProject()
  expect((await project.mirror()).files).toEqual(await project.files())
})

test('a fork has the same schema and rows', async () => {
  const project = await awkwardProject()
  const [original, fork] = [await project.files(), await (await project.fork()).files()]
  expect(fork['data/in%2Fout.csv']).toBe(original['data/in%2Fout.csv'])
  expect(readProjectYaml(fork['project.yaml'] ?? '').schema).toEqual(
    readProjectYaml(original['project.yaml'] ?? '').schema,
  )
})
