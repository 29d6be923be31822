title: "NULL: the missing value"
text: |
  Static Garden haven't agreed a fee yet, so their `fee` is **NULL**: there is no value. That is not the same as 0.
  O'Malley's Ghost have agreed to play for nothing.

  ```sql
  SELECT name, fee, fee + 100 AS with_travel FROM bands;
  ```

  An unknown fee plus 100 is still unknown. Arithmetic with NULL gives NULL.

  ## True, false and unknown

  Is an unknown fee more than 1000? Nobody can say. A comparison with NULL is neither true nor false, but **unknown**, and
  `WHERE` keeps only the rows for which the condition is true. So this query, which looks as if it must keep all 12 bands,
  loses two:

  ```sql
  SELECT name, fee FROM bands WHERE fee > 1000 OR fee <= 1000;
  ```

  `NOT` doesn't help, because the opposite of unknown is unknown. Even `fee = NULL` is unknown, for every row. To ask
  whether a value is missing, write `IS NULL` or `IS NOT NULL`.

  ```sql
  SELECT name FROM bands WHERE fee IS NULL;
  ```

  ## Putting something in its place

  `coalesce` gives the first of its values that is not NULL.

  ```sql
  SELECT name, coalesce(genre, 'hard to say') AS genre FROM bands;
  ```

  `CASE` chooses among several values. It takes the first `WHEN` that is true, and otherwise the `ELSE`. A NULL that you
  haven't thought of ends up in the `ELSE`, so deal with it first.

  ```sql
  SELECT name,
    CASE WHEN fee IS NULL THEN 'not agreed' WHEN fee = 0 THEN 'free' ELSE 'paid' END AS deal
  FROM bands;
  ```

  Whenever you write a condition, ask yourself: can this column be NULL, and what should happen to those rows?

exercises:
  - title: A gig without a stage
    prompt: Show the `id` of each gig that has not been given a stage.
    hints:
      - "`= NULL` is never true. There are special words for this test."
    solution: SELECT id FROM gigs WHERE stage_id IS NULL;
    wrong:
      - SELECT id FROM gigs WHERE stage_id = NULL;

  - title: Something to say
    prompt: Show the `stars` and the `remark` of every rating that has a remark.
    hints:
      - You want the opposite of `IS NULL`.
    solution: SELECT stars, remark FROM ratings WHERE remark IS NOT NULL;
    wrong:
      - SELECT stars, remark FROM ratings WHERE remark <> NULL;

  - title: Anything but rock
    prompt: List the names of all bands except those whose genre is `rock`. Bands with no genre belong in the list.
    hints:
      - Is Two Left Feet in your result? For them, `genre <> 'rock'` is unknown.
      - Add a second condition with `OR`.
    solution: SELECT name FROM bands WHERE genre <> 'rock' OR genre IS NULL;
    wrong:
      - SELECT name FROM bands WHERE genre <> 'rock';
      - SELECT name FROM bands WHERE NOT (genre = 'rock');

  - title: Name badges
    prompt: Show each fan's name and city. Where the city is missing, show the text `somewhere` instead.
    hints:
      - "`coalesce` takes the column first, then what to use in its place."
    solution: SELECT name, coalesce(city, 'somewhere') AS city FROM fans;
    wrong:
      - SELECT name, city FROM fans;

  - title: Wristbands
    prompt: "Show each fan's name and the colour of their wristband: `green` from the age of 18, `red` under 18, and `ask` when the age is not known."
    hints:
      - Use `CASE`, with one branch for each colour.
      - Check Freya, whose age is missing, and Dev, who is exactly 18.
    solution: |-
      SELECT name,
        CASE WHEN age IS NULL THEN 'ask' WHEN age >= 18 THEN 'green' ELSE 'red' END AS wristband
      FROM fans;
    wrong:
      - SELECT name, CASE WHEN age >= 18 THEN 'green' ELSE 'red' END FROM fans;
      - SELECT name, CASE WHEN age IS NULL THEN 'ask' WHEN age > 18 THEN 'green' ELSE 'red' END FROM fans;
