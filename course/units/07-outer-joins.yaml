title: Keeping rows without a partner
text: |
  A plain `JOIN` drops the rows that have no partner, and those are often the interesting ones. `LEFT JOIN` keeps every row
  of the table on its left. Where there is no partner, the other table's columns are NULL. Look for the Orchard:

  ```sql
  SELECT s.name, g.id AS gig, g.day
  FROM stages s
  LEFT JOIN gigs g ON g.stage_id = s.id;
  ```

  ## Finding what is missing

  A real gig always has an `id`. So a NULL there can only mean that no partner was found.

  ```sql
  SELECT s.name
  FROM stages s
  LEFT JOIN gigs g ON g.stage_id = s.id
  WHERE g.id IS NULL;
  ```

  ## ON or WHERE?

  `ON` decides which rows are partners. `WHERE` comes afterwards and throws rows away, including those that the left join
  has just kept. To list every stage with its Sunday gigs, if it has any, the test of the day belongs in `ON`. Move it to a
  `WHERE`, and the Big Top and the Orchard vanish.

  ```sql
  SELECT s.name, g.starts
  FROM stages s
  LEFT JOIN gigs g ON g.stage_id = s.id AND g.day = '2027-07-11';
  ```

  ## A table joined to itself

  `fans.invited_by` points to another row of `fans`. Use the table twice, under two aliases, as if you had two copies.

  ```sql
  SELECT host.name AS host, guest.name AS guest
  FROM fans host
  JOIN fans guest ON guest.invited_by = host.id;
  ```

exercises:
  - title: Every gig, stage or not
    prompt: Show the `id` of every gig and the name of its stage. A gig with no stage should appear too, with NULL for the name.
    hints:
      - The table whose rows must all stay goes on the left.
    solution: SELECT g.id, s.name FROM gigs g LEFT JOIN stages s ON s.id = g.stage_id;
    wrong:
      - SELECT g.id, s.name FROM gigs g JOIN stages s ON s.id = g.stage_id;
      - SELECT g.id, s.name FROM stages s LEFT JOIN gigs g ON s.id = g.stage_id;

  - title: Still waiting for a gig
    prompt: List the names of the bands that have no gig.
    hints:
      - Keep every band with a left join, then keep the rows that found no partner.
      - Test a column that a real gig always has. `stage_id` is not one.
    solution: SELECT b.name FROM bands b LEFT JOIN gigs g ON g.band_id = b.id WHERE g.id IS NULL;
    wrong:
      - SELECT b.name FROM bands b LEFT JOIN gigs g ON g.band_id = b.id WHERE g.stage_id IS NULL;

  - title: Who plays on Saturday?
    prompt: Show every band's name, with `starts` for each of its gigs on 10 July 2027. A band with no gig on that day should appear once, with NULL.
    hints:
      - All 12 bands should be in your result.
      - Put the test of the day in `ON`, with `AND`.
    solution: |-
      SELECT b.name, g.starts
      FROM bands b
      LEFT JOIN gigs g ON g.band_id = b.id AND g.day = '2027-07-10';
    wrong:
      - SELECT b.name, g.starts FROM bands b LEFT JOIN gigs g ON g.band_id = b.id WHERE g.day = '2027-07-10';
      - SELECT b.name, g.starts FROM bands b LEFT JOIN gigs g ON g.band_id = b.id WHERE g.day = '2027-07-10' OR g.id IS NULL;

  - title: Who invited you?
    prompt: Show every fan's name, and the name of the fan who invited them, or NULL if nobody did.
    hints:
      - Use `fans` twice. Call one `guest` and the other `host`.
      - Every guest must stay, so `guest` goes on the left.
    solution: |-
      SELECT guest.name, host.name AS invited_by
      FROM fans guest
      LEFT JOIN fans host ON host.id = guest.invited_by;
    wrong:
      - SELECT guest.name, host.name FROM fans guest JOIN fans host ON host.id = guest.invited_by;
      - SELECT a.name, b.name FROM fans a LEFT JOIN fans b ON b.invited_by = a.id;

  - title: Clashes
    prompt: Find the pairs of different gigs that start on the same day at the same time. Show the two ids in one row. Each pair should appear once.
    hints:
      - Join `gigs` to itself on `day` and `starts`. At first, every gig will clash with itself.
      - Ask for the first id to be less than the second. That also removes the mirror image of each pair.
    solution: SELECT a.id, b.id FROM gigs a JOIN gigs b ON b.day = a.day AND b.starts = a.starts AND a.id < b.id;
    wrong:
      - SELECT a.id, b.id FROM gigs a JOIN gigs b ON b.day = a.day AND b.starts = a.starts AND a.id <> b.id;
      - SELECT a.id, b.id FROM gigs a JOIN gigs b ON b.starts = a.starts AND a.id < b.id;
