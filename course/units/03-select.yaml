title: Asking with SELECT
text: |
  So far you have used the playground's simple commands. From here on you write **SQL**, the language that nearly every
  relational database speaks. The examples and answer boxes take both. In the console, type `mode advanced` first.

  A **query** asks a question and gets a table back. It changes nothing. `SELECT` names the columns that you want, and `FROM`
  names the table. `SELECT *` means every column.

  ```sql
  SELECT name, country FROM bands;
  ```

  Capitals are only a habit: `select` works too. A semicolon ends the command.

  ## Working things out

  A column of the result can be a calculation, made once for each row. `AS` gives it a name.

  ```sql
  SELECT name, capacity, capacity * 2 AS wellies FROM stages;
  ```

  Watch out for division. A whole number divided by a whole number drops the remainder, so write one of them with a point.

  ```sql
  SELECT 7 / 2 AS whole, 7 / 2.0 AS exact;
  ```

  ## Order, and the first few

  Rows have no order unless you ask for one. `ORDER BY` sorts from small to large, and `DESC` turns that round. A second
  column settles the ties of the first. `LIMIT` then keeps only the first rows.

  ```sql
  SELECT dish, price FROM menu ORDER BY price DESC, dish LIMIT 4;
  ```

  ## Repeats

  A result can have the same row twice. `DISTINCT` keeps one of each. The menu has nine dishes, but only four stalls:

  ```sql
  SELECT DISTINCT stall FROM menu;
  ```

  When an answer is checked, the names of your columns don't matter, and the order of the rows matters only if the exercise
  asks for one.

exercises:
  - title: Two columns
    prompt: List the name and the capacity of every stage.
    hints:
      - Put the two columns after `SELECT`, with a comma between them.
    solution: SELECT name, capacity FROM stages;
    wrong:
      - SELECT * FROM stages;

  - title: Where the bands come from
    prompt: List the countries that bands come from. Each country should appear once.
    hints:
      - One word after `SELECT` removes repeated rows.
    solution: SELECT DISTINCT country FROM bands;
    wrong:
      - SELECT country FROM bands;

  - title: Minutes into hours
    prompt: For every gig, show its `id` and its length in hours, not rounded. A gig of 90 minutes lasts 1.5 hours.
    hints:
      - If your gigs last 0 or 1 hours, the remainder has been dropped.
      - Divide by `60.0`.
    solution: SELECT id, minutes / 60.0 AS hours FROM gigs;
    wrong:
      - SELECT id, minutes / 60 AS hours FROM gigs;

  - title: The running order
    prompt: Show the `day`, `starts` and `band_id` of every gig, in the order in which the gigs begin.
    hints:
      - Sort by the day first, and within a day by the time.
      - The ids happen to be in the right order today. They wouldn't be once someone added a Friday gig.
    solution: SELECT day, starts, band_id FROM gigs ORDER BY day, starts;
    wrong:
      - SELECT day, starts, band_id FROM gigs ORDER BY starts;
      - SELECT day, starts, band_id FROM gigs ORDER BY id;

  - title: The two biggest stages
    prompt: Show the name and capacity of the two biggest stages, biggest first. If stages are the same size, take them in order of name.
    hints:
      - Sort first, then keep two rows with `LIMIT`.
      - "`DESC` applies only to the column just before it."
    solution: SELECT name, capacity FROM stages ORDER BY capacity DESC, name LIMIT 2;
    wrong:
      - SELECT name, capacity FROM stages ORDER BY capacity, name LIMIT 2;
      - SELECT name, capacity FROM stages LIMIT 2;
