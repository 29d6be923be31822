import { expect, test } from 'vitest'
import { newProject } from '../support/project'

async function projectWith(input) {
  const project = await newProject()
  await project.ok(input)
  return project
}

const everyType = `CREATE TABLE People (id serial PRIMARY KEY, code shortid, firstName text, last_name text, email text UNIQUE,
  age int, height real, salary decimal, active bool, end_date date, start_date date, createdAt datetime, "order" blob)`

test('seed makes 20 rows that suit the names of the columns, as one undo step', async () => {
  const project = await projectWith(everyType)
  expect((await project.ok('seed People --seed 1', 'simple')).text).toMatch(/^\[ok\].*20 rows.*@example/s)
  const plausible = `email LIKE lower(substr(firstName, 1, 2)) || '%@%' AND age BETWEEN 18 AND 80 AND start_date < end_date`
  expect(await project.rows(`SELECT count(*), max(id) FROM People WHERE ${plausible}`)).toBe('20 | 20')
  await project.ok('undo')
  expect(await project.rows('SELECT count(*) FROM People')).toBe('0')
})

test('the same --seed gives the same rows, and so does the SQL that is shown', async () => {
  const [first, second, third, other] = await Promise.all([1, 2, 3, 4].map(() => projectWith(everyType)))
  const { results } = await first.ok('seed People 30 --seed 7')
  await second.ok('seed people 30 --seed 7', 'simple')
  await third.ok(results[0].sql)
  await other.ok('seed People 30 --seed 8')
  const rows = await first.rows('SELECT * FROM People')
  expect(await second.rows('SELECT * FROM People')).toBe(rows)
  expect(await third.rows('SELECT * FROM People')).toBe(rows)
  expect(await other.rows('SELECT * FROM People')).not.toBe(rows)
})

test('10,000 rows is the most, and SQL too long to run is left out', { timeout: 30_000 }, async () => {
  const project = await projectWith(
    `${everyType}; CREATE UNIQUE INDEX ON People (firstName); CREATE UNIQUE INDEX ON People (age)`,
  )
  expect((await project.fails('seed People 10001')).error.code).toBe('seed_too_many')
  const [result] = (await project.ok('seed People 10000 --seed 1')).results
  expect(result.sql).toBeUndefined()
  expect(result.notes.join()).toContain('1 MB')
  expect(await project.rows('SELECT count(DISTINCT email) FROM People')).toBe('10000')
})

test.each([
  ['a bool UNIQUE', 2],
  ['a int PRIMARY KEY CHECK (a BETWEEN 5 AND 34)', 30],
  ["a ENUM('x', 'y', 'z'), b bool, PRIMARY KEY (a, b)", 6],
  ["a date UNIQUE CHECK (a >= '2030-01-01' AND a < '2030-02-01')", 31],
])('%s has room for exactly %i rows, existing ones included', async (columns, room) => {
  const project = await projectWith(`CREATE TABLE T (${columns}); seed T 1`)
  const { error } = await project.fails(`seed T ${room}`)
  expect(error).toMatchObject({ code: 'seed_too_few_values', suggestions: [`seed T ${room - 1}`] })
  await project.ok(error.suggestions[0])
  expect(await project.rows('SELECT count(*) FROM T')).toBe(String(room))
})

test('a junction table gets every pair once, after its parents have rows', async () => {
  const project = await projectWith(
    'create table A with pk; create table B with pk; create m:n relationship from A to B',
  )
  expect((await project.fails('seed A_B')).error).toMatchObject({ code: 'seed_empty_parent', suggestions: ['seed A'] })
  await project.ok('seed A 30; seed B 40; seed A_B 1200')
  expect(await project.rows('SELECT count(*) FROM A_B')).toBe('1200')
  expect((await project.fails('seed A_B 1')).error.suggestions).toEqual(['seed A', 'seed B'])
})

test('compound, overlapping and one-to-one foreign keys refer to existing parents', async () => {
  const project = await projectWith(`CREATE TABLE P (a int, b text, PRIMARY KEY (a, b));
    CREATE TABLE Q (a int, c int, PRIMARY KEY (a, c));
    CREATE TABLE C (a int NOT NULL, b text NOT NULL, c int NOT NULL, FOREIGN KEY (a, b) REFERENCES P, FOREIGN KEY (a, c) REFERENCES Q);
    CREATE TABLE One (a int, b text, PRIMARY KEY (a, b), FOREIGN KEY (a, b) REFERENCES P);
    seed P 50 --seed 1; seed Q 50 --seed 1; seed C 100; seed One 50`)
  expect(await project.rows('SELECT count(*) FROM C JOIN P USING (a, b) JOIN Q USING (a, c)')).toBe('100')
  expect((await project.fails('seed One 1')).error.code).toBe('seed_too_few_values')
})

test('an optional foreign key is NULL, with a note, when parents run out', async () => {
  const project = await projectWith(
    'CREATE TABLE P (id serial PRIMARY KEY); CREATE TABLE C (p int UNIQUE REFERENCES P)',
  )
  expect((await project.ok('seed C 2')).text).toContain('seed P')
  await project.ok('seed P 5; seed C 8')
  expect(await project.rows('SELECT count(*), count(p) FROM C')).toBe('10 | 5')
})

test.each([
  ['boss int REFERENCES T CHECK (boss <> id)', 'boss < id', '49'],
  ['boss int NOT NULL REFERENCES T', 'boss <= id', '50'],
  ['boss int NOT NULL UNIQUE REFERENCES T', 'boss = id', '50'],
])('a table with %s refers to its own rows', async (column, condition, count) => {
  const project = await projectWith(`CREATE TABLE T (id int PRIMARY KEY, ${column}); seed T 50`)
  expect(await project.rows(`SELECT count(*) FROM T WHERE ${condition}`)).toBe(count)
})

test.each([
  ['price decimal', 'price > 5000 AND price <= 5000.5'],
  ['a real', 'a > 0 AND a < 0.001'],
  ['age int', 'NOT (age >= 0)'],
  ['a int, b int, c int', 'a < b AND b < c AND c <= 10'],
  ['a int', 'a < -500 OR a > 100000'],
  ['a int', 'a % 7 = 3'],
  ['a int, b int', 'a + b < 20'],
  ['code text UNIQUE', 'length(code) = 2 AND code = upper(code)'],
  ['name text', 'length(name) BETWEEN 40 AND 45'],
  ['email text UNIQUE', "email LIKE '%@school.edu'"],
  ['code text UNIQUE', "code LIKE 'CS-___'"],
  ['kind text, n int', "(kind = 'a' AND n = 0) OR (kind = 'b' AND n > 900)"],
  ['a date, b datetime', "a > '2040-01-01' AND b > a"],
  ['a date', 'a > current_date'],
  ['a text, b text', 'a < b'],
])('seed fills %s so that %s', async (columns, check) => {
  const project = await projectWith(`CREATE TABLE T (${columns}, CHECK (${check})); seed T 200 --seed 3`)
  expect(await project.rows(`SELECT count(*) FROM T WHERE ${check}`)).toBe('200')
})

test('a check that seed cannot pass is named, and nothing is kept', async () => {
  const project = await projectWith(
    "CREATE TABLE T (n int CHECK (n > 0), a text, CONSTRAINT odd CHECK (hex(a) = '00'))",
  )
  expect((await project.fails('seed T')).error).toMatchObject({
    code: 'seed_check_failed',
    message: expect.stringContaining('odd'),
  })
  expect(await project.rows('SELECT count(*) FROM T')).toBe('0')
})

test('serials have no gaps, however many rows a check turns away', async () => {
  const project = await projectWith('CREATE TABLE T (id serial PRIMARY KEY, n int CHECK (n % 10 = 0)); seed T 100')
  expect(await project.rows('SELECT min(id), max(id) FROM T')).toBe('1 | 100')
})
