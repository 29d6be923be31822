title: Counting and grouping
text: |
  An **aggregate** turns many rows into one value: `count`, `sum`, `avg`, `min` or `max`.

  ```sql
  SELECT count(*) AS bands, count(fee) AS agreed, sum(fee) AS total, avg(fee) AS average FROM bands;
  ```

  `count(*)` counts rows. Every other aggregate skips NULLs, so `count(fee)` is 10, and the average is that of the 10 known
  fees. `count(DISTINCT fee)` would count each different fee once.

  ## One row for each group

  `GROUP BY` sorts the rows into piles that share a value, and the aggregate is worked out for each pile.

  ```sql
  SELECT country, count(*) AS bands FROM bands GROUP BY country;
  ```

  Each pile becomes one row. So every column that you select must be in `GROUP BY`, or inside an aggregate. The UK's pile
  has four names in it, and there is no saying which one `name` would mean.

  ## WHERE and HAVING

  `WHERE` chooses rows before the piles are made. `HAVING` chooses among the piles afterwards, so it can use an aggregate.
  These are the stalls that have at least two dishes under 5.00:

  ```sql
  SELECT stall, count(*) AS cheap_dishes
  FROM menu
  WHERE price < 5
  GROUP BY stall
  HAVING count(*) >= 2;
  ```

  The database works in this order: `FROM` and its joins, `WHERE`, `GROUP BY`, `HAVING`, `SELECT`, `ORDER BY`, `LIMIT`.

  ## Counting to zero

  After a left join, a stage with no gigs still has one row, and `count(*)` counts it. Count a column of the other table
  instead. Compare the two numbers for the Orchard:

  ```sql
  SELECT s.name, count(*) AS joined_rows, count(g.id) AS gigs
  FROM stages s
  LEFT JOIN gigs g ON g.stage_id = s.id
  GROUP BY s.id, s.name;
  ```

  Group by the key as well as the name. Where names can repeat, that keeps namesakes apart.

exercises:
  - title: Fans and their cities
    prompt: In one row, show how many fans there are, and how many different cities they are known to come from.
    hints:
      - You need two counts, and no `GROUP BY`.
      - "`DISTINCT` can go inside the brackets of `count`."
    solution: SELECT count(*) AS fans, count(DISTINCT city) AS cities FROM fans;
    wrong:
      - SELECT count(*), count(city) FROM fans;

  - title: Music by the day
    prompt: For each day that has gigs, show the day and the total of its gigs' minutes.
    hints:
      - '"For each day" tells you what to group by.'
      - "`count` says how many values there are. `sum` adds them up."
    solution: SELECT day, sum(minutes) AS minutes FROM gigs GROUP BY day;
    wrong:
      - SELECT day, count(minutes) FROM gigs GROUP BY day;

  - title: The going rate
    prompt: For each country that a band comes from, show the country and its bands' average fee, not rounded. Fees that are not agreed must not affect the average.
    hints:
      - "`avg` already skips NULLs."
    solution: SELECT country, avg(fee) AS average_fee FROM bands GROUP BY country;
    wrong:
      - SELECT country, sum(fee) / count(*) FROM bands GROUP BY country;
      - SELECT country, avg(coalesce(fee, 0)) FROM bands GROUP BY country;

  - title: Back for more
    prompt: Show the name and the number of gigs of each band that has more than one gig.
    hints:
      - Join first, then make a pile for each band.
      - A condition on a count goes in `HAVING`.
    solution: |-
      SELECT b.name, count(*) AS gigs
      FROM bands b JOIN gigs g ON g.band_id = b.id
      GROUP BY b.id, b.name
      HAVING count(*) > 1;
    wrong:
      - SELECT b.name, count(*) FROM bands b JOIN gigs g ON g.band_id = b.id GROUP BY b.id, b.name HAVING count(*) >= 1;

  - title: Crowd pleasers
    prompt: Which gigs got at least two ratings of 4 stars or more? Show the `gig_id` and the number of such ratings.
    hints:
      - One condition is about a single rating, and the other is about a pile of them.
      - Use both `WHERE` and `HAVING`.
    solution: SELECT gig_id, count(*) AS good_ratings FROM ratings WHERE stars >= 4 GROUP BY gig_id HAVING count(*) >= 2;
    wrong:
      - SELECT gig_id, count(*) FROM ratings GROUP BY gig_id HAVING count(*) >= 2 AND min(stars) >= 4;

  - title: The keenest critics
    prompt: Show every fan's name and how many ratings they have given, with 0 for those who gave none. Fans who share a name each get their own row.
    hints:
      - Gus has rated nothing. Keep him with a left join, and count a column of `ratings`.
      - There are two Sam Lees. Group by the fan's key too.
    solution: |-
      SELECT f.name, count(r.gig_id) AS ratings
      FROM fans f LEFT JOIN ratings r ON r.fan_id = f.id
      GROUP BY f.id, f.name;
    wrong:
      - SELECT f.name, count(*) FROM fans f LEFT JOIN ratings r ON r.fan_id = f.id GROUP BY f.id, f.name;
      - SELECT f.name, count(r.gig_id) FROM fans f LEFT JOIN ratings r ON r.fan_id = f.id GROUP BY f.name;
