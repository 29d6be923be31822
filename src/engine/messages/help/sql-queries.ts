import { usages } from '../usage'
import { type Topic, topic } from './topic'

export const queryTopics: readonly Topic[] = [
  topic(
    'select, query, queries, from',
    [
      'Asks a question and gives a table as its answer. `*` stands for every column.',
      'The clauses take effect in this order: FROM, WHERE, GROUP BY, HAVING, SELECT, ORDER BY, LIMIT.',
    ],
    {
      usage: usages.SELECT,
      sql: ['SELECT * FROM DemoPets', "SELECT name, weight FROM DemoPets WHERE species = 'cat'"],
      related: ['where', 'join', 'group by', 'order by'],
    },
  ),
  topic(
    'where, conditions, condition, and, or, not',
    'Keeps the rows for which a condition is true. Compare with = <> < <= > >=, and combine with AND, OR and NOT. AND binds tighter than OR, so use brackets when you mix them.',
    {
      usage: 'WHERE condition',
      examples: ["show data DemoPets where (species = 'cat' or species = 'dog') and weight < 10"],
      related: ['like', 'in', 'between', 'null'],
    },
  ),
  topic(
    'like, ilike',
    'Matches text against a pattern, in which % stands for any run of characters and _ for exactly one.',
    {
      usage: "value [NOT] LIKE 'pattern' [ESCAPE 'character']",
      examples: ["show data DemoPets where name like 'T%'"],
    },
  ),
  topic(
    'in, not in',
    'Tests whether a value is in a list, or among the results of a query. NOT IN is never true when the list holds a NULL.',
    {
      usage: 'value [NOT] IN (value, … | SELECT …)',
      examples: ["show data DemoPets where species in ('cat', 'rabbit')"],
    },
  ),
  topic('between', 'Tests whether a value lies in a range, both ends included.', {
    usage: 'value [NOT] BETWEEN low AND high',
    examples: ["show data DemoPets where born between '2020-01-01' and '2021-12-31'"],
  }),
  topic('distinct', 'Leaves out repeated rows. Inside an aggregate, it counts each value once.', {
    usage: 'SELECT DISTINCT value, …',
    sql: ['SELECT DISTINCT species FROM DemoPets', 'SELECT count(DISTINCT species) FROM DemoPets'],
  }),
  topic('as, alias, aliases', 'Names a column of the result, or gives a table a short name for one query.', {
    sql: ['SELECT p.name, p.weight * 1000 AS grams FROM DemoPets AS p'],
  }),
  topic(
    'order by, asc, desc, sort',
    'Sorts the result, smallest first unless you say DESC. Later values break ties. Without it, no order is promised.',
    {
      usage: 'ORDER BY value [ASC | DESC] [NULLS FIRST | NULLS LAST], …',
      sql: ['SELECT species, name, weight FROM DemoPets ORDER BY species, weight DESC'],
    },
  ),
  topic(
    'limit, offset, fetch, top',
    'Keeps only the first rows, after skipping OFFSET of them. Sort first, so that "first" means something.',
    {
      usage: 'LIMIT n [OFFSET n] | FETCH FIRST n ROWS ONLY',
      sql: ['SELECT name FROM DemoPets ORDER BY weight DESC LIMIT 2'],
    },
  ),
  topic(
    'join, joins, inner join, left join, right join, full join, outer join, cross join, natural join, self join, on, using',
    [
      'Pairs the rows of two tables that meet a condition, most often that a foreign key equals the key it refers to.',
      'JOIN drops rows that have no partner. LEFT JOIN keeps those of the left table, with NULL for the other side; RIGHT keeps those of the right, and FULL both. CROSS JOIN makes every pair.',
    ],
    {
      usage: 'FROM T [LEFT | RIGHT | FULL] JOIN U (ON condition | USING (col, …))',
      sql: [
        'SELECT o.name AS owner, p.name AS pet FROM DemoOwners o JOIN DemoPets p ON p.owner_id = o.id',
        'SELECT o.name AS owner, p.name AS pet FROM DemoOwners o LEFT JOIN DemoPets p ON p.owner_id = o.id',
      ],
    },
  ),
  topic(
    'group by, aggregates, aggregate',
    'Gathers rows with equal values into groups, and gives one row for each. Select only the grouped values and aggregates, such as count, sum, avg, min and max.',
    {
      usage: 'GROUP BY value, …',
      sql: ['SELECT species, count(*), avg(weight) FROM DemoPets GROUP BY species'],
      related: ['having', 'functions'],
    },
  ),
  topic(
    'rollup, cube, grouping sets',
    'Adds subtotal rows to a GROUP BY. ROLLUP leaves out the values one at a time from the right, and CUBE in every combination.',
    {
      usage: 'GROUP BY (ROLLUP | CUBE) (value, …) | GROUP BY GROUPING SETS ((value, …), …)',
      sql: ['SELECT species, count(*) FROM DemoPets GROUP BY ROLLUP (species)'],
    },
  ),
  topic('generate_series', 'Makes a table of evenly spaced numbers or dates.', {
    usage: 'FROM generate_series(first, last, [step])',
    sql: ['SELECT * FROM generate_series(1, 9, 2)'],
  }),
  topic(
    'having',
    'Keeps the groups for which a condition is true. WHERE tests rows before they are grouped, so only HAVING can use an aggregate.',
    {
      usage: 'GROUP BY value, … HAVING condition',
      sql: ['SELECT species FROM DemoPets GROUP BY species HAVING count(*) > 1'],
    },
  ),
  topic(
    'subqueries, subquery, exists, any, all',
    'A query in brackets can stand for a value, a list or a table. One that uses a column of the outer query is correlated: it is answered for each outer row. EXISTS asks whether it has any rows.',
    {
      sql: [
        'SELECT name FROM DemoPets WHERE weight > (SELECT avg(weight) FROM DemoPets)',
        'SELECT name FROM DemoOwners o WHERE NOT EXISTS (SELECT 1 FROM DemoPets p WHERE p.owner_id = o.id)',
        "SELECT name FROM DemoPets WHERE weight > ALL (SELECT weight FROM DemoPets WHERE species = 'cat')",
      ],
    },
  ),
  topic(
    'union, union all, intersect, except, set operations',
    'Combines queries that have as many columns. UNION gives the rows of either, INTERSECT of both, and EXCEPT of the first alone. Repeats are dropped, except by UNION ALL.',
    {
      usage: 'SELECT … (UNION [ALL] | INTERSECT | EXCEPT) SELECT …',
      sql: [
        'SELECT name FROM DemoOwners UNION SELECT name FROM DemoPets',
        'SELECT id FROM DemoOwners EXCEPT SELECT owner_id FROM DemoPets',
      ],
    },
  ),
  topic(
    'with, cte, ctes, recursive',
    'Names a query for use in the statement that follows. A recursive one starts from some rows and makes more from them, until a condition stops it.',
    {
      usage: usages.WITH,
      sql: [
        "WITH cats AS (SELECT * FROM DemoPets WHERE species = 'cat') SELECT count(*) FROM cats",
        'WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < 5) SELECT n FROM numbers',
      ],
    },
  ),
  topic(
    'window functions, window, over, partition by',
    'Works out a value from related rows, such as a rank or a running total, and keeps every row where GROUP BY would merge them.',
    {
      usage: 'function(…) OVER ([PARTITION BY value, …] [ORDER BY value, …] [ROWS BETWEEN … AND …])',
      sql: [
        'SELECT name, species, rank() OVER (PARTITION BY species ORDER BY weight DESC) AS place FROM DemoPets',
        'SELECT name, sum(weight) OVER (ORDER BY id) AS so_far FROM DemoPets',
      ],
    },
  ),
  topic(
    'case, when',
    'Gives the value after the first condition that is true. If none is, it gives the ELSE value, or NULL.',
    {
      usage: 'CASE WHEN condition THEN value … [ELSE value] END',
      sql: ["SELECT name, CASE WHEN weight > 10 THEN 'big' ELSE 'small' END AS size FROM DemoPets"],
    },
  ),
  topic('cast', 'Converts a value to another type. A cast to decimal(p, s) rounds to s places.', {
    usage: 'CAST(value AS type) | value::type',
    sql: ["SELECT CAST('42' AS int) + 1, CAST(2.567 AS decimal(5, 2))"],
  }),
  topic(
    'operators, arithmetic',
    '+ - * / and % work on numbers, and || joins text. One int divided by another drops the fraction.',
    {
      sql: ["SELECT 7 / 2.0, 7 % 2, 'data' || 'base'"],
    },
  ),
  topic('values', 'Writes rows out in full, for an INSERT or as a small table.', {
    usage: 'VALUES (value, …), …',
    sql: ["VALUES (1, 'one'), (2, 'two')"],
  }),
]
