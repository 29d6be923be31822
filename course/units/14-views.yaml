title: "Views: queries with a name"
text: |
  You have now typed the join of `gigs` and `bands` many times. A **view** saves a query under a name, and anyone can then use
  that name like a table.

  ```sql
  CREATE VIEW lineup AS
  SELECT b.name AS band, g.day, g.starts
  FROM gigs g JOIN bands b ON b.id = g.band_id;

  SELECT * FROM lineup WHERE day = '2027-07-11' ORDER BY starts;
  DROP VIEW lineup;
  ```

  The view's columns take their names from the query, so name them with `AS`. In this unit's exercises, those names count.

  ## A view is never out of date

  A view stores the query, not its rows, and the query runs again whenever you use it. `CREATE TABLE … AS` is different: it
  copies the rows once. Here the tea goes up in price, and only the view notices:

  ```sql
  CREATE VIEW tea_view AS SELECT stall, price FROM menu WHERE dish = 'Tea';
  CREATE TABLE tea_copy AS SELECT stall, price FROM menu WHERE dish = 'Tea';
  UPDATE menu SET price = price + 1 WHERE dish = 'Tea';
  SELECT * FROM tea_view;
  SELECT * FROM tea_copy;
  undo
  DROP VIEW tea_view;
  DROP TABLE tea_copy;
  ```

  Use a view to write a hard query once, to give everyone the same meaning of a word such as "headliner", or to show a table
  without its private columns. Dropping a view loses no data.

exercises:
  - title: For the website
    prompt: The public must not see the fees. Create a view `public_bands` with only the `name`, `genre` and `country` of every band.
    hints:
      - Write the query, then put `CREATE VIEW public_bands AS` in front of it.
    solution: CREATE VIEW public_bands AS SELECT name, genre, country FROM bands;
    wrong:
      - CREATE VIEW public_bands AS SELECT * FROM bands;
      - CREATE TABLE public_bands AS SELECT name, genre, country FROM bands;

  - title: What is a headliner?
    prompt: A headliner is a band with a fee of 3000 or more. Create a view `headliners` with their `name` and `fee`.
    hints:
      - The view must also be right for a band that is booked tomorrow for exactly 3000.
    solution: CREATE VIEW headliners AS SELECT name, fee FROM bands WHERE fee >= 3000;
    wrong:
      - CREATE VIEW headliners AS SELECT name, fee FROM bands WHERE fee > 3000;

  - title: The programme
    prompt: Create a view `programme` with a row for every gig, and the columns `band`, `stage`, `day` and `starts`. The first two are names. For a gig with no stage, `stage` is the text `to be announced`.
    hints:
      - The view should have 14 rows. One of your two joins must be a left join.
      - "`coalesce` supplies the text."
    solution: |-
      CREATE VIEW programme AS
      SELECT b.name AS band, coalesce(s.name, 'to be announced') AS stage, g.day, g.starts
      FROM gigs g
      JOIN bands b ON b.id = g.band_id
      LEFT JOIN stages s ON s.id = g.stage_id;
    wrong:
      - |-
        CREATE VIEW programme AS
        SELECT b.name AS band, coalesce(s.name, 'to be announced') AS stage, g.day, g.starts
        FROM gigs g JOIN bands b ON b.id = g.band_id JOIN stages s ON s.id = g.stage_id;

  - title: A view on a view
    prompt: Keep the view `scores`, and add a view `favourites`. It has one column, `gig_id`, and lists the gigs with at least 2 votes and an average of 4.5 or more.
    starter: |
      CREATE VIEW scores AS
      SELECT gig_id, count(*) AS votes, avg(stars) AS average FROM ratings GROUP BY gig_id;
    hints:
      - Select from `scores` as if it were a table. Its columns can go in a plain `WHERE`.
    solution: |-
      CREATE VIEW scores AS
      SELECT gig_id, count(*) AS votes, avg(stars) AS average FROM ratings GROUP BY gig_id;
      CREATE VIEW favourites AS SELECT gig_id FROM scores WHERE votes >= 2 AND average >= 4.5;
    wrong:
      - |-
        CREATE VIEW scores AS
        SELECT gig_id, count(*) AS votes, avg(stars) AS average FROM ratings GROUP BY gig_id;
        CREATE VIEW favourites AS SELECT gig_id FROM scores WHERE average >= 4.5;
