title: A query inside a query
text: |
  Which dishes cost more than average? You could look the average up and type it in, but it would be out of date as soon as
  a price changed. Put the query that finds it in brackets instead. That is a **subquery**.

  ```sql
  SELECT dish, price FROM menu WHERE price > (SELECT avg(price) FROM menu);
  ```

  After `>` or `=`, a subquery must give one value. After `IN`, it can give a whole column.

  ```sql
  SELECT name FROM stages WHERE id IN (SELECT stage_id FROM gigs WHERE minutes >= 75);
  ```

  Unlike a join, this never repeats a stage, however many long gigs it has.

  ## Asking again for each row

  A subquery can use the row that the outer query is looking at. `EXISTS` is true if the subquery finds any row at all. Read
  this as "the stages for which there is no gig on that stage":

  ```sql
  SELECT s.name FROM stages s WHERE NOT EXISTS (SELECT * FROM gigs g WHERE g.stage_id = s.id);
  ```

  `NOT IN` looks as if it would do the same, but it finds nothing:

  ```sql
  SELECT name FROM stages WHERE id NOT IN (SELECT stage_id FROM gigs);
  ```

  One gig's stage is NULL. Is the Orchard different from that unknown stage? That is unknown, so the row is dropped. A single
  NULL in the list spoils `NOT IN`. Prefer `NOT EXISTS`.

  ## Naming a step

  `WITH` gives a query a name, and the rest can then use it like a table. It lets you solve a problem in two steps.

  ```sql
  WITH days AS (SELECT day, count(*) AS gigs FROM gigs GROUP BY day)
  SELECT max(gigs) AS most_in_a_day FROM days;
  ```

exercises:
  - title: Dearer than average
    prompt: Show the name and fee of the bands whose fee is above the average fee.
    hints:
      - Write the query for the average first. Then put it in brackets where you would have typed the number.
    solution: SELECT name, fee FROM bands WHERE fee > (SELECT avg(fee) FROM bands);
    wrong:
      - SELECT name, fee FROM bands WHERE fee > 1880;

  - title: The longest gigs
    prompt: Show the `id` and `minutes` of the longest gig. If several share that length, show them all.
    hints:
      - "`LIMIT` can't know how many gigs are tied."
      - Find the greatest length in a subquery, and keep the gigs that equal it.
    solution: SELECT id, minutes FROM gigs WHERE minutes = (SELECT max(minutes) FROM gigs);
    wrong:
      - SELECT id, minutes FROM gigs ORDER BY minutes DESC LIMIT 1;
      - SELECT id, minutes FROM gigs ORDER BY minutes DESC LIMIT 3;

  - title: Delighted fans
    prompt: List the names of the fans who have given 5 stars at least once. There should be one row for each such fan, even if two of them share a name.
    hints:
      - A join repeats a fan, and `DISTINCT` on the name would merge two fans. `IN` does neither.
    solution: SELECT name FROM fans WHERE id IN (SELECT fan_id FROM ratings WHERE stars = 5);
    wrong:
      - SELECT f.name FROM fans f JOIN ratings r ON r.fan_id = f.id WHERE r.stars = 5;
      - SELECT DISTINCT f.name FROM fans f JOIN ratings r ON r.fan_id = f.id WHERE r.stars = 5;

  - title: Invited nobody
    prompt: Show the `id` and name of each fan who has not invited anyone.
    hints:
      - You want the fans whose `id` is in nobody's `invited_by`.
      - That column has NULLs in it, so use `NOT EXISTS`, with a different alias for each use of `fans`.
    solution: SELECT f.id, f.name FROM fans f WHERE NOT EXISTS (SELECT * FROM fans guest WHERE guest.invited_by = f.id);
    wrong:
      - SELECT id, name FROM fans WHERE id NOT IN (SELECT invited_by FROM fans);
      - SELECT id, name FROM fans WHERE invited_by IS NULL;

  - title: The cheapest at each stall
    prompt: Show the stall, dish and price of each stall's cheapest dish. If a stall has several at its lowest price, show them all.
    hints:
      - Compare each dish with the lowest price of its own stall.
      - The subquery needs a `WHERE` that mentions the outer row's stall.
    solution: |-
      SELECT m.stall, m.dish, m.price
      FROM menu m
      WHERE m.price = (SELECT min(other.price) FROM menu other WHERE other.stall = m.stall);
    wrong:
      - SELECT stall, dish, price FROM menu WHERE price IN (SELECT min(price) FROM menu GROUP BY stall);
      - SELECT stall, dish, price FROM menu WHERE price = (SELECT min(price) FROM menu);

  - title: The busiest day
    prompt: Show the day with the most minutes of music, and that total. If days are tied, show them all.
    hints:
      - First work out each day's total, and name that result with `WITH`.
      - Then it is the same problem as the longest gigs. You can use the name twice.
    solution: |-
      WITH days AS (SELECT day, sum(minutes) AS total FROM gigs GROUP BY day)
      SELECT day, total FROM days WHERE total = (SELECT max(total) FROM days);
    wrong:
      - SELECT day, sum(minutes) FROM gigs GROUP BY day ORDER BY sum(minutes) DESC LIMIT 1;
