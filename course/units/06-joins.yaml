title: Joining tables
text: |
  The table `gigs` says that band 2 plays at 21:00. A poster needs the band's name, and that is in `bands`. A **join** puts
  rows of two tables side by side. `ON` says which rows belong together: nearly always, a foreign key equals the key that it
  points to.

  ```sql
  SELECT gigs.day, gigs.starts, gigs.band_id, bands.id, bands.name
  FROM gigs
  JOIN bands ON bands.id = gigs.band_id;
  ```

  Think of it as trying every gig with every band, and keeping the pairs for which `ON` is true. Two things follow:

  - A row appears once for each partner. Paper Lanterns have three gigs, so they appear three times.
  - A row with no partner doesn't appear. Luna Roja have no gig, and are missing.

  Both tables have a column `id`, so you must say which one you mean. A short **alias** after the table's name saves typing.

  ```sql
  SELECT f.name, r.stars
  FROM ratings r
  JOIN fans f ON f.id = r.fan_id
  WHERE r.gig_id = 3;
  ```

  ## More than two tables

  Follow the lines of the diagram, with one `JOIN` for each line. No line goes straight from `ratings` to `stages`, so the
  way there leads through `gigs`, even though none of its columns is shown.

  ```sql
  SELECT s.name AS stage, r.stars, r.remark
  FROM ratings r
  JOIN gigs g ON g.id = r.gig_id
  JOIN stages s ON s.id = g.stage_id
  WHERE r.remark IS NOT NULL;
  ```

  If a join gives far too many rows, or pairs that make no sense, look at its `ON` first.

exercises:
  - title: Where and when
    prompt: For each gig that has a stage, show the stage's name, the `day` and `starts`.
    hints:
      - Join `gigs` to `stages`.
      - The foreign key is `gigs.stage_id`, and it points to `stages.id`.
    solution: SELECT s.name, g.day, g.starts FROM gigs g JOIN stages s ON s.id = g.stage_id;
    wrong:
      - SELECT s.name, g.day, g.starts FROM gigs g JOIN stages s ON s.id = g.id;

  - title: Friday's poster
    prompt: Show the band's name and `starts` for each gig on 9 July 2027, earliest first.
    hints:
      - The order of the parts is `FROM`, `JOIN`, `WHERE`, `ORDER BY`.
    solution: |-
      SELECT b.name, g.starts
      FROM gigs g JOIN bands b ON b.id = g.band_id
      WHERE g.day = '2027-07-09'
      ORDER BY g.starts;
    wrong:
      - SELECT b.name, g.starts FROM gigs g JOIN bands b ON b.id = g.band_id ORDER BY g.starts;

  - title: The whole programme
    prompt: For each gig that has a stage, show the band's name, the stage's name and the `day`.
    hints:
      - Start from `gigs`, which points to both of the other tables.
      - Each of the two joins needs its own `ON`.
    solution: |-
      SELECT b.name AS band, s.name AS stage, g.day
      FROM gigs g
      JOIN bands b ON b.id = g.band_id
      JOIN stages s ON s.id = g.stage_id;
    wrong:
      - SELECT b.name, s.name, g.day FROM gigs g JOIN bands b ON b.id = g.band_id CROSS JOIN stages s;

  - title: Out of the rain
    prompt: List the names of the bands that have a gig on a covered stage. Each band should appear once.
    hints:
      - "`covered` is true or false already, so it can be the whole condition."
      - A band with two such gigs appears twice, unless you remove the repeats.
    solution: |-
      SELECT DISTINCT b.name
      FROM bands b
      JOIN gigs g ON g.band_id = b.id
      JOIN stages s ON s.id = g.stage_id
      WHERE s.covered;
    wrong:
      - SELECT b.name FROM bands b JOIN gigs g ON g.band_id = b.id JOIN stages s ON s.id = g.stage_id WHERE s.covered;

  - title: Five stars
    prompt: For each rating of 5 stars, show the name of the fan who gave it and the name of the band that got it.
    hints:
      - A rating points to a gig, not to a band. You need four tables.
      - Amara gave 5 stars to two gigs of Paper Lanterns, so that pair appears twice.
    solution: |-
      SELECT f.name AS fan, b.name AS band
      FROM ratings r
      JOIN fans f ON f.id = r.fan_id
      JOIN gigs g ON g.id = r.gig_id
      JOIN bands b ON b.id = g.band_id
      WHERE r.stars = 5;
    wrong:
      - SELECT f.name, b.name FROM ratings r JOIN fans f ON f.id = r.fan_id JOIN bands b ON b.id = r.gig_id WHERE r.stars = 5;
