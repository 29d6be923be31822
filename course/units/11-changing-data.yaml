title: Changing data
text: |
  Three commands change rows. `INSERT` adds them, `UPDATE` alters them, and `DELETE` removes them. `RETURNING` shows the rows
  that were touched. Each example ends with `undo`, which is the playground's own: most databases don't have it.

  ```sql
  INSERT INTO fans (name, city) VALUES ('Jo March', 'Hull'), ('Kit Ray', NULL) RETURNING *;
  undo
  ```

  A column that you leave out gets its default, or else NULL. In place of `VALUES` you can write a query, and every row of
  its result is inserted.

  `UPDATE` works out the new value from the row's old one. Put commas between several changes.

  ```sql
  UPDATE menu SET price = price + 0.50 WHERE dish = 'Tea' RETURNING stall, dish, price;
  undo
  ```

  ## The WHERE decides how much changes

  Without a `WHERE`, `UPDATE` and `DELETE` apply to **every row**. A good habit is to write the condition in a `SELECT` first,
  and look at what it finds. All that you know about conditions still holds, NULLs and subqueries included.

  ```sql
  SELECT * FROM ratings WHERE stars = 1;
  DELETE FROM ratings WHERE stars = 1;
  undo
  ```

  ## Rows that others point to

  What becomes of Amara's ratings if Amara is deleted? Each foreign key has a rule for that. Ratings are deleted with their
  fan (`CASCADE`). The fans whom she invited stay, and their `invited_by` becomes NULL (`SET NULL`).

  ```sql
  DELETE FROM fans WHERE id = 1;
  undo
  ```

  With no rule, the database refuses to delete a row that others still point to:

  ```sql refused
  DELETE FROM bands WHERE name = 'Velvet Anchor';
  ```

exercises:
  - title: Two late bookings
    prompt: "Add two bands from the `UK`: `Low Water`, a `folk` band with a fee of 600, and `Gull Talk`, whose genre and fee are not known. Nobody knows when either was formed."
    hints:
      - Not known is `NULL`, without quotes. It is neither 0 nor empty text.
    solution: |-
      INSERT INTO bands (name, genre, country, fee)
      VALUES ('Low Water', 'folk', 'UK', 600), ('Gull Talk', NULL, 'UK', NULL);
    wrong:
      - INSERT INTO bands (name, genre, country, fee) VALUES ('Low Water', 'folk', 'UK', 600), ('Gull Talk', '', 'UK', 0);

  - title: A roof for the Orchard
    prompt: The stage named `Orchard` is getting a marquee. Make it covered, and set its capacity to 250.
    hints:
      - Put a comma between the two changes, not `AND`.
      - Pick the row by its name.
    solution: UPDATE stages SET covered = true, capacity = 250 WHERE name = 'Orchard';
    wrong:
      - UPDATE stages SET covered = true, capacity = 250;
      - UPDATE stages SET covered = true WHERE name = 'Orchard';

  - title: Travel money
    prompt: Add 150 to the fee of every band that is not from the `UK`. A fee that is not agreed stays that way.
    hints:
      - The new fee is worked out from the old one. What is NULL + 150?
    solution: UPDATE bands SET fee = fee + 150 WHERE country <> 'UK';
    wrong:
      - UPDATE bands SET fee = 150 WHERE country <> 'UK';
      - UPDATE bands SET fee = coalesce(fee, 0) + 150 WHERE country <> 'UK';

  - title: Low marks with no reason
    prompt: Delete the ratings that have fewer than 3 stars and no remark.
    hints:
      - Try your condition in a `SELECT` first. It should find one row.
    solution: DELETE FROM ratings WHERE stars < 3 AND remark IS NULL;
    wrong:
      - DELETE FROM ratings WHERE stars < 3;
      - DELETE FROM ratings WHERE stars < 3 AND remark = NULL;

  - title: Rain stops play
    prompt: A storm is coming on 11 July 2027. Delete that day's gigs on stages that are not covered. A gig that has no stage yet stays.
    hints:
      - Whether a stage is covered is in another table. Ask it with `IN` and a subquery.
    solution: |-
      DELETE FROM gigs
      WHERE day = '2027-07-11' AND stage_id IN (SELECT id FROM stages WHERE NOT covered);
    wrong:
      - DELETE FROM gigs WHERE day = '2027-07-11' AND stage_id IN (1, 4);
      - DELETE FROM gigs WHERE stage_id IN (SELECT id FROM stages WHERE NOT covered);

  - title: A slot for everyone
    prompt: Give every band that has no gig one of 30 minutes, on 11 July 2027 at 12:00, with no stage yet.
    hints:
      - "Write a query that gives the new rows: the band's id, and three fixed values."
      - Then put `INSERT INTO gigs (band_id, day, starts, minutes)` in front of it.
    solution: |-
      INSERT INTO gigs (band_id, day, starts, minutes)
      SELECT b.id, '2027-07-11', '12:00', 30
      FROM bands b
      WHERE NOT EXISTS (SELECT * FROM gigs g WHERE g.band_id = b.id);
    wrong:
      - INSERT INTO gigs (band_id, day, starts, minutes) VALUES (10, '2027-07-11', '12:00', 30), (12, '2027-07-11', '12:00', 30);
