title: "Windows: each row among the others"
text: |
  `GROUP BY` gives you a total, but the rows that made it are gone. A **window function** keeps every row, and adds a value
  worked out from other rows. You ask for one with `OVER`. `PARTITION BY` says which rows belong together.

  ```sql
  SELECT stall, dish, price, max(price) OVER (PARTITION BY stall) AS dearest_here FROM menu;
  ```

  With empty brackets, `OVER ()`, all the rows belong together.

  ## Ranking

  `ORDER BY` inside the brackets lines the rows up. Three functions number them, and they differ only on ties. Look at the
  two dishes at 2.50, and at the row after them:

  ```sql
  SELECT dish, price,
    row_number() OVER (ORDER BY price) AS numbered,
    rank() OVER (ORDER BY price) AS ranked,
    dense_rank() OVER (ORDER BY price) AS no_gaps
  FROM menu
  ORDER BY price;
  ```

  ## So far, and just before

  With an `ORDER BY`, `sum` and `count` cover the rows up to this one, and any that tie with it. That makes a running total.
  `lag` fetches a value from the row before, and `lead` from the row after.

  ```sql
  SELECT starts, minutes,
    sum(minutes) OVER (ORDER BY starts) AS so_far,
    lag(starts) OVER (ORDER BY starts) AS previous
  FROM gigs
  WHERE day = '2027-07-09'
  ORDER BY starts;
  ```

  ## The best of each group

  Windows are worked out after `WHERE`, so you can't test one there. Name the result with `WITH`, and filter that.

  ```sql
  WITH placed AS (
    SELECT stall, dish, rank() OVER (PARTITION BY stall ORDER BY price DESC) AS place FROM menu
  )
  SELECT stall, dish FROM placed WHERE place = 1;
  ```

exercises:
  - title: Beside the average
    prompt: For every rating, show its `gig_id`, its `stars`, and the average stars of that gig, not rounded.
    hints:
      - Use `avg` with `OVER`, and no `GROUP BY`. The ratings of one gig belong together.
    solution: SELECT gig_id, stars, avg(stars) OVER (PARTITION BY gig_id) AS average FROM ratings;
    wrong:
      - SELECT gig_id, stars, avg(stars) OVER () FROM ratings;

  - title: The league table of fees
    prompt: For the bands whose fee is agreed, show the name, the fee and the place, with 1 for the highest fee. Equal fees share a place, and the next place is skipped, as in 1, 2, 2, 4.
    hints:
      - Run the example under "Ranking". Which of its columns skips a number after the tie?
    solution: SELECT name, fee, rank() OVER (ORDER BY fee DESC) AS place FROM bands WHERE fee IS NOT NULL;
    wrong:
      - SELECT name, fee, dense_rank() OVER (ORDER BY fee DESC) FROM bands WHERE fee IS NOT NULL;
      - SELECT name, fee, row_number() OVER (ORDER BY fee DESC) FROM bands WHERE fee IS NOT NULL;

  - title: Music so far today
    prompt: For every gig, show its `id` and the total minutes of that day's gigs that start no later than it does. The total begins afresh each day.
    hints:
      - The window needs both a `PARTITION BY` and an `ORDER BY`.
    solution: SELECT id, sum(minutes) OVER (PARTITION BY day ORDER BY starts) AS so_far FROM gigs;
    wrong:
      - SELECT id, sum(minutes) OVER (ORDER BY day, starts) FROM gigs;
      - SELECT id, sum(minutes) OVER (PARTITION BY day) FROM gigs;

  - title: When did they last play?
    prompt: For every gig, show its `id` and the `day` of the same band's previous gig, or NULL for a band's first. Put a band's gigs in order of `day`, then `starts`, then `id`.
    hints:
      - "`lag(day)` looks one row back, but never outside the row's partition."
    solution: SELECT id, lag(day) OVER (PARTITION BY band_id ORDER BY day, starts, id) AS previous FROM gigs;
    wrong:
      - SELECT id, lag(day) OVER (ORDER BY day, starts, id) FROM gigs;

  - title: Closing the night
    prompt: Show the `day`, `starts` and `band_id` of the gig that starts last on each day. If several start at that time, show them all.
    hints:
      - Rank each day's gigs from the latest to the earliest, then keep place 1.
      - "`row_number` would pick just one of two tied gigs."
    solution: |-
      WITH placed AS (
        SELECT day, starts, band_id, rank() OVER (PARTITION BY day ORDER BY starts DESC) AS place FROM gigs
      )
      SELECT day, starts, band_id FROM placed WHERE place = 1;
    wrong:
      - |-
        WITH placed AS (
          SELECT day, starts, band_id, row_number() OVER (PARTITION BY day ORDER BY starts DESC) AS place FROM gigs
        )
        SELECT day, starts, band_id FROM placed WHERE place = 1;
