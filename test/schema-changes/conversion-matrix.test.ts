import { describe, expect, test } from 'vitest'
import { newProject } from '../support/project'

const samples = {
  text: "'a'",
  int: '1',
  real: '1.5',
  decimal: '1.5',
  bool: 'true',
  date: "'2024-02-29'",
  datetime: "'2024-02-29T10:00:00Z'",
  time: "'09:00'",
  blob: "x'00'",
  serial: '1',
  shortid: "'abcdefghij'",
}
const types = Object.keys(samples)
const big = '9223372036854775807'

// For each pair that converts: cells as [literal, what it becomes], or as a literal alone when it can't.
const fromInteger = {
  real: {
    clean: [
      ['-7', '-7.0'],
      ['9007199254740992', '9.00719925474099e+15'],
    ],
    lossy: [['9007199254740995', '9.007199254741e+15']],
  },
  decimal: { clean: [[big, big]] },
  text: {
    clean: [
      ['5', '5'],
      [big, big],
    ],
  },
}
const matrix = {
  int: {
    ...fromInteger,
    serial: { clean: [['-4', '-4']] },
    bool: {
      clean: [
        ['0', 'false'],
        ['1', 'true'],
      ],
      incompatible: ['2', '-1'],
    },
  },
  serial: { ...fromInteger, int: { clean: [[big, big]] } },
  bool: {
    int: {
      clean: [
        ['true', '1'],
        ['false', '0'],
      ],
    },
    real: {
      clean: [
        ['true', '1.0'],
        ['false', '0.0'],
      ],
    },
    decimal: {
      clean: [
        ['true', '1'],
        ['false', '0'],
      ],
    },
    text: {
      clean: [
        ['true', 'true'],
        ['false', 'false'],
      ],
    },
  },
  real: {
    text: {
      clean: [
        ['0.30000000000000004', '0.30000000000000004'],
        ['3', '3'],
        ['1e300', '1e+300'],
      ],
    },
    int: {
      clean: [
        ['3', '3'],
        ['4611686018427387904', '4611686018427387904'],
      ],
      lossy: [
        ['3.7', '3'],
        ['-2.7', '-2'],
        ['-1e-9', '0'],
      ],
      incompatible: ['1e19', '9223372036854775808'],
    },
    decimal: {
      clean: [
        ['0.1', '0.1'],
        ['1e21', '1000000000000000000000'],
        ['1.5e-7', '0.00000015'],
      ],
    },
    bool: {
      clean: [
        ['0', 'false'],
        ['1', 'true'],
      ],
      incompatible: ['0.5', '2'],
    },
  },
  decimal: {
    text: { clean: [['10.50', '10.50']] },
    int: {
      clean: [
        ['3.00', '3'],
        [big, big],
      ],
      lossy: [
        ['-0.5', '0'],
        ['2.99', '2'],
      ],
      incompatible: ['9223372036854775808'],
    },
    real: {
      clean: [['0.10', '0.1']],
      lossy: [['0.10000000000000000001', '0.1']],
      incompatible: [`1${'0'.repeat(400)}`],
    },
    bool: {
      clean: [
        ['0.0', 'false'],
        ['1.00', 'true'],
      ],
      incompatible: ['1.01'],
    },
  },
  date: { text: { clean: [["'2024-02-29'", '2024-02-29']] } },
  datetime: { text: { clean: [["'2024-02-29T10:00:00+02:00'", '2024-02-29T10:00:00+02:00']] } },
  shortid: { text: { clean: [["'abcdefghij'", 'abcdefghij']] } },
  blob: {},
  text: {
    int: {
      clean: [
        ["'-007'", '-7'],
        [`'${big}'`, big],
      ],
      lossy: [
        ["'3.9'", '3'],
        ["'1e3'", '1000'],
      ],
      incompatible: ["'abc'", "''", "'0x10'", "'9223372036854775808'"],
    },
    real: {
      clean: [
        ["'0.1'", '0.1'],
        ["'1e3'", '1000.0'],
      ],
      lossy: [["'9007199254740993'", '9.00719925474099e+15']],
      incompatible: ["'NaN'", "'Infinity'", "'1e999'"],
    },
    decimal: { clean: [["'10.50'", '10.50']], lossy: [["'1e3'", '1000']], incompatible: ["'1,5'"] },
    bool: {
      clean: [
        ["'TRUE'", 'true'],
        ["'false'", 'false'],
      ],
      incompatible: ["'1'", "'0'", "'yes'"],
    },
    date: { clean: [["'2024-02-29'", '2024-02-29']], incompatible: ["'2023-02-29'", "'2024-02-29T00:00:00'"] },
    datetime: {
      clean: [["'2024-02-29 10:00:00'", '2024-02-29T10:00:00']],
      lossy: [["'2024-03-01'", '2024-03-01T00:00:00Z']],
      incompatible: ["'noon'"],
    },
    shortid: { clean: [["'abcdefghijkm'", 'abcdefghijkm']], incompatible: ["'short'", "'0bcdefghij'"] },
    time: { clean: [["'9:05'", '09:05:00']], incompatible: ["'noon'", "'25:00'"] },
  },
  time: { text: { clean: [["'9:05'", '09:05:00']] } },
}

async function holding(type, literals) {
  const project = await newProject()
  await project.ok(
    `create table T (id serial primary key, x ${type}); insert into T (x) values ${literals.map((literal) => `(${literal})`)}`,
  )
  return project
}

describe.each(types.flatMap((from) => types.map((to) => [from, to])))('%s to %s', (from, to) => {
  const change = `change column T: x (${to})`
  const { clean, lossy, incompatible } = matrix[from][to] ?? {}
  const literalsOf = (cells) => cells.map(([literal]) => literal)
  const resultsOf = (cells) => cells.map(([, result]) => result).join(' ; ')

  if (!clean) {
    test('is refused, whatever the flag', async () => {
      const project = await holding(from, [samples[from]])
      for (const input of [
        change,
        `${change} --force-conversion`,
        `${change} --dont-convert`,
        ...(from === to ? [] : [`:alter table T alter x type ${to}`]),
      ]) {
        expect((await project.fails(input, 'simple')).error.code).toBe(from === to ? 'same_type' : 'no_conversion')
      }
    })
    return
  }

  test('converts clean cells, and undo restores them', async () => {
    const project = await holding(from, literalsOf(clean))
    const before = await project.files()
    expect((await project.ok(change, 'simple')).text).not.toContain('lossy')
    expect(await project.rows('select x from T order by id')).toBe(resultsOf(clean))
    expect((await project.info()).schema.tables[0].columns[1].type).toBe(to)
    await project.ok('undo')
    expect(await project.files()).toEqual(before)
  })

  if (lossy && to === 'real' && /int|serial/.test(from)) {
    test('is never refused, and warns of the values that it changes', async () => {
      const project = await holding(from, literalsOf([...clean, ...lossy]))
      expect((await project.ok(change, 'simple')).text).toContain('Warning: 1 value was changed in T.x')
      expect(await project.rows('select x from T order by id')).toBe(resultsOf([...clean, ...lossy]))
    })
  } else if (lossy) {
    test('converts lossy cells only when forced', async () => {
      const project = await holding(from, literalsOf([...clean, ...lossy]))
      const { error } = await project.fails(change, 'simple')
      expect(error.message).toContain(`${lossy.length} row(s) would discard information`)
      expect(error.detail.columns.map(({ name }) => name)).toEqual(['id (PK)', 'From', 'To', 'Reason'])
      expect((await project.ok(error.suggestions[0], 'simple')).text).toContain(
        `${lossy.length} of those discarded information (lossy)`,
      )
      expect(await project.rows('select x from T order by id')).toBe(resultsOf([...clean, ...lossy]))
    })
  }

  if (incompatible) {
    test('refuses incompatible cells, even when forced', async () => {
      const project = await holding(from, [...literalsOf(clean), ...incompatible])
      const { error, text } = await project.fails(`${change} --force-conversion`, 'simple')
      expect(error.message).toContain(`${incompatible.length} row(s) cannot be converted`)
      expect(error.detail.columns.map(({ name }) => name)).toEqual(['id (PK)', 'Value', 'Reason'])
      expect(text).not.toContain('--force-conversion')
    })
  }
})
