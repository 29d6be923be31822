title: Combining results
text: |
  A join puts tables side by side. A **set operation** puts one result under another, or compares the two. Both queries must
  have the same number of columns, with matching types.

  | Operation | Gives the rows that are |
  |---|---|
  | `UNION` | In either result |
  | `INTERSECT` | In both |
  | `EXCEPT` | In the first, but not in the second |

  All three remove repeats. `UNION ALL` keeps them, and simply stacks the two results. Tea is sold by both of these stalls,
  yet it is listed once. With `UNION ALL` it would be there twice.

  ```sql
  SELECT dish FROM menu WHERE stall = 'Bean There'
  UNION
  SELECT dish FROM menu WHERE stall = 'Wok the Plank'
  ORDER BY dish;
  ```

  An `ORDER BY` goes at the very end, and sorts the whole result.

  ## Why not just AND?

  `WHERE` looks at one row at a time. No single row belongs to two stalls, so `stall = 'Bean There' AND stall = 'Wok the Plank'`
  is never true. "Sold by both" is a fact about two different rows, and `INTERSECT` can find it.

  ```sql
  SELECT dish FROM menu WHERE stall = 'Bean There'
  INTERSECT
  SELECT dish FROM menu WHERE stall = 'Wok the Plank';
  ```

  "Never" and "only" are also about several rows, and often call for `EXCEPT`. Here the order of the two queries matters.
  These stalls sell no tea:

  ```sql
  SELECT stall FROM menu
  EXCEPT
  SELECT stall FROM menu WHERE dish = 'Tea';
  ```

exercises:
  - title: The guest list
    prompt: Make one column with the name of every fan and of every stall owner in `menu`. Each name should appear once.
    hints:
      - Write a query for each table, and combine the two.
    solution: SELECT name FROM fans UNION SELECT owner FROM menu;
    wrong:
      - SELECT name FROM fans UNION ALL SELECT owner FROM menu;

  - title: A badge for everyone
    prompt: Every fan and every band gets a badge. Show a row for each, with the name and the word `fan` or `band`. Two fans with the same name need two badges.
    hints:
      - "A fixed text can be a column: `SELECT name, 'fan' FROM …`."
      - Count the Sam Lees in your result.
    solution: SELECT name, 'fan' AS kind FROM fans UNION ALL SELECT name, 'band' FROM bands;
    wrong:
      - SELECT name, 'fan' FROM fans UNION SELECT name, 'band' FROM bands;

  - title: Friday and Saturday
    prompt: Show the `band_id` of the bands that play on both 9 and 10 July 2027, once each.
    hints:
      - Find Friday's bands, and then Saturday's. Which operation keeps those in both?
    solution: |-
      SELECT band_id FROM gigs WHERE day = '2027-07-09'
      INTERSECT
      SELECT band_id FROM gigs WHERE day = '2027-07-10';
    wrong:
      - SELECT DISTINCT band_id FROM gigs WHERE day IN ('2027-07-09', '2027-07-10');
      - SELECT band_id FROM gigs WHERE day IN ('2027-07-09', '2027-07-10') GROUP BY band_id HAVING count(*) = 2;

  - title: No folk from here
    prompt: List the countries that send at least one band, but no `folk` band. Each should appear once.
    hints:
      - The UK sends a rock band, but it sends a folk band too, so it is not in the answer.
      - Start with all the countries, and take away those of the folk bands.
    solution: SELECT country FROM bands EXCEPT SELECT country FROM bands WHERE genre = 'folk';
    wrong:
      - SELECT DISTINCT country FROM bands WHERE genre <> 'folk';

  - title: Easily pleased
    prompt: Show the `fan_id` of the fans who have rated something, and have only ever given 4 stars or more. Each should appear once.
    hints:
      - '"Only 4 or more" means "never less than 4".'
    solution: SELECT fan_id FROM ratings EXCEPT SELECT fan_id FROM ratings WHERE stars < 4;
    wrong:
      - SELECT DISTINCT fan_id FROM ratings WHERE stars >= 4;
      - SELECT id FROM fans EXCEPT SELECT fan_id FROM ratings WHERE stars < 4;
