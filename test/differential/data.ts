/** The same text makes the same tables in both systems. */
export const tables = `
create table t (id int primary key, i bigint, j int, r double precision, n numeric(8,2), m numeric, s text, v varchar(5),
  b boolean, d date, ts timestamp, tm time, y bytea);
insert into t values
  (1, 7, 2, 2.5, 19.50, 0.1, 'Ada Lovelace', 'ab', true, '2024-01-31', '2024-02-29 10:30:00', '09:00', cast('Hi' as bytea)),
  (2, -7, -1, -0.75, -5.80, -2.675, 'zoë ÉCOLE', '12', false, '2023-02-28', '1999-12-31 23:59:59', '23:30:15', cast('' as bytea)),
  (3, 0, 0, 0, 0, 0, '', '', true, '2000-02-29', '2020-01-01 00:00:00', '00:00', cast('a' as bytea)),
  (4, null, null, null, null, null, null, null, null, null, null, null, null),
  (5, 3000000000, 3, 10000000000, 999999.99, 1234567.125, 'привет, мир', 'a%c', false, '1969-07-20', '1969-07-20 20:17:40.5', '12:00:00.25', cast('é' as bytea)),
  (6, 7, 12, 3.5, 19.5, 100, ' a,b,,c ', 'AB', null, '2024-01-31', '2024-12-30 08:05:09', '09:00', cast('Hi' as bytea)),
  (7, 1, 1, 0.5, 0.05, 0.10, '2024-3-9', 'b', true, '2024-12-30', '2024-01-31 00:00:00', '14:45', cast('zz' as bytea));
create table u (id int primary key, j int, s text, n numeric(6,1), d date, w text);
insert into u values (1, 2, 'ab', 19.5, '2024-01-31', 'x'), (2, 2, '', 0.1, '2020-01-01', 'y'), (3, null, null, null, null, null), (8, 3, 'b', 7, '2024-12-30', 'x');
create table sink (id int primary key, i bigint, r double precision, n numeric(8,2), m numeric, s text, v varchar(5),
  b boolean, d date, ts timestamp, tm time, y bytea);
`

/** Columns of t, and literals. `small` is an int that may be a count, and `approx` a number whose last digits may differ. */
export const leaves = {
  int: ['i', 'j', 'id', '0', '1', '2', '(-3)', '10', '9223372036854775807'],
  small: ['j', 'id', '0', '1', '2', '3', '(-1)', '(-2)', '15'],
  real: ['r', 'cast(1.5 as double precision)', 'cast(-2 as double precision)'],
  decimal: ['n', 'm', '0.1', '2.50', '(-1.005)', '0.0', '1e3', '2.675'],
  approx: ['r', 'm', 'j'],
  text: ['s', 'v', 's', "''", "'a'", "'b'", "','", "' '", "'é'", "'Ж'", "'it''s'", "'12'", "'aB c_d'"],
  bool: ['b', 'true', 'false'],
  date: ['d', "date '2024-03-31'", "date '2020-12-8'", "date '1900-01-01'"],
  datetime: ['ts', "timestamp '2024-03-31 23:00:00'", "timestamp '2021-1-3 4:05:06.75'"],
  time: ['tm', "time '9:30'", "time '23:59:59'"],
  interval: [
    "interval '2 hours'",
    "'1 month'::interval",
    "'01:30:00'::interval",
    "interval '1 year 2 months 3 days 04:05:06'",
    "interval '-1 day'",
    "interval '1.5 weeks'",
    "interval '0.25 seconds'",
    "interval '-3 months 2 days -01:00'",
  ],
  blob: ['y', "cast('Hi' as bytea)"],
}

/** Quoted literals that can take each type. */
export const spellings = {
  int: ["'2'", "' 7 '"],
  decimal: ["'19.5'", "'0.10'"],
  real: ["'2.5'"],
  text: ["'ab'"],
  bool: ["'true'", "'f'", "'yes'"],
  date: ["'2024-01-31'", "'2023-2-28'"],
  datetime: ["'2024-01-31'", "'2024-02-29 10:30'"],
  time: ["'09:00'", "'2:45 pm'"],
  interval: ["'30 days'", "'2:00'"],
}

export const sinkColumns = {
  int: 'i',
  real: 'r',
  decimal: 'n',
  approx: 'n',
  text: 'v',
  bool: 'b',
  date: 'd',
  datetime: 'ts',
  time: 'tm',
  blob: 'y',
  small: 'm',
  interval: 's',
}
