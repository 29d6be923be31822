title: "Indexes: finding rows quickly"
text: |
  To find the fans from Leeds, the database reads every row of `fans`. That is a **full scan**. It takes no time with ten
  rows, and far too long with ten million. `EXPLAIN` shows how a query would be answered, without running it.

  An **index** is like the one at the back of a book: a sorted list of a column's values, each with the place of its row.
  Compare the plans before and after:

  ```sql
  EXPLAIN SELECT name FROM fans WHERE city = 'Leeds';
  CREATE INDEX fans_by_city ON fans (city);
  EXPLAIN SELECT name FROM fans WHERE city = 'Leeds';
  DROP INDEX fans_by_city;
  ```

  The query and its result stay the same. The database decides by itself when to use an index.

  ## Why not index everything?

  An index takes space, and every change to the table must update it too. Index the columns that you often search or join
  by. A primary key and a `UNIQUE` column have an index already. In most databases a foreign key doesn't.

  ## Several columns

  A phone book is sorted by surname, then by first name. It finds all the Patels at once, but is no help in finding every
  Dev. In the same way, an index on `(a, b)` serves a search by `a`, or by `a` and `b`, but not by `b` alone. The key of
  `ratings` is `(fan_id, gig_id)`:

  ```sql
  EXPLAIN SELECT stars FROM ratings WHERE fan_id = 3;
  EXPLAIN SELECT stars FROM ratings WHERE gig_id = 3;
  ```

  A calculation hides a column from its index. An index on `starts` can find `starts >= '19:00'`, but one on `minutes` can't
  find `minutes / 60.0 > 1`. Write `minutes > 60` instead.

  In the exercises, give each index any name you like.

exercises:
  - title: Search by country
    prompt: The website often runs `SELECT name FROM bands WHERE country = 'Ghana'`, with different countries. Create an index on one column that helps it.
    hints:
      - Index the column that is searched, not the one that is shown.
    solution: CREATE INDEX bands_by_country ON bands (country);
    wrong:
      - CREATE INDEX bands_by_name ON bands (name);

  - title: A gig's ratings
    prompt: The page of each gig shows its ratings, and finding them takes a full scan. Create an index on one column that prevents it.
    hints:
      - Run the last example of the text. Which search reads the whole table?
    solution: CREATE INDEX ratings_by_gig ON ratings (gig_id);
    wrong:
      - CREATE INDEX ratings_by_fan ON ratings (fan_id);

  - title: One index, two queries
    prompt: The festival's app looks up gigs by `day` alone, and also by `day` and `stage_id` together. Create one index on two columns that serves both.
    hints:
      - The column that is also searched alone must come first.
    solution: CREATE INDEX gigs_by_day_and_stage ON gigs (day, stage_id);
    wrong:
      - CREATE INDEX gigs_by_stage_and_day ON gigs (stage_id, day);

  - title: An index that is also a rule
    prompt: No band may play twice on one day. Create a unique index on `gigs` that enforces this.
    hints:
      - "`CREATE UNIQUE INDEX` refuses a second row with the same values in its columns."
    solution: CREATE UNIQUE INDEX one_gig_a_day ON gigs (band_id, day);
    wrong:
      - CREATE INDEX one_gig_a_day ON gigs (band_id, day);
