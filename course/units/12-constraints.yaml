title: Rules that the database keeps
text: |
  People mistype, and programs have bugs. A **constraint** is a rule that you state once, and the database then refuses any
  change that would break it. Try to give a gig 6 stars:

  ```sql refused
  INSERT INTO ratings (fan_id, gig_id, stars) VALUES (8, 1, 6);
  ```

  In SQL, `CREATE TABLE` lists all the columns at once, each with its type and its rules.

  ```sql
  CREATE TABLE workshops (
    id serial PRIMARY KEY,
    title text NOT NULL UNIQUE,
    places int NOT NULL DEFAULT 20 CHECK (places > 0),
    stage_id int REFERENCES stages (id) ON DELETE SET NULL
  );
  INSERT INTO workshops (title) VALUES ('Sea shanties') RETURNING *;
  DROP TABLE workshops;
  ```

  | Rule | Means |
  |---|---|
  | `NOT NULL` | There must be a value |
  | `UNIQUE` | No two rows have the same value. Several may have NULL |
  | `PRIMARY KEY` | Both of those. A table has one |
  | `CHECK (…)` | The condition must not be false. Unknown passes, so a check alone lets NULL in |
  | `DEFAULT …` | The value to use when an `INSERT` leaves the column out |
  | `REFERENCES t (id)` | A foreign key. It can end in `ON DELETE CASCADE` or `ON DELETE SET NULL` |

  ## Rules about several columns

  These go after the columns. A key of two columns lets each of them repeat, but not the pair. Here a fan can work on
  several days, and several fans on one day, but nobody has two shifts on the same day.

  ```sql
  CREATE TABLE shifts (
    fan_id int REFERENCES fans (id),
    day date,
    first_hour int NOT NULL,
    last_hour int NOT NULL,
    PRIMARY KEY (fan_id, day),
    CHECK (first_hour <= last_hour)
  );
  DROP TABLE shifts;
  ```

  In these exercises, give a table the rules that are asked for and no others.

exercises:
  - title: Sponsors
    prompt: Create a table `sponsors` with a `serial` primary key `id`, and a text column `name`. Every sponsor must have a name, and no two may have the same one.
    hints:
      - "`name` needs two rules. Write one after the other, with no comma between them."
    solution: CREATE TABLE sponsors (id serial PRIMARY KEY, name text NOT NULL UNIQUE);
    wrong:
      - CREATE TABLE sponsors (id serial PRIMARY KEY, name text UNIQUE);
      - CREATE TABLE sponsors (id serial PRIMARY KEY, name text NOT NULL);

  - title: Tents for hire
    prompt: Add two rules to `sleeps`. A tent sleeps from 1 to 8 people, and it sleeps 2 if the `INSERT` doesn't say.
    starter: |-
      CREATE TABLE tents (
        id serial PRIMARY KEY,
        sleeps int NOT NULL
      );
    hints:
      - You need a `DEFAULT` and a `CHECK`. Both 1 and 8 are allowed.
    solution: |-
      CREATE TABLE tents (
        id serial PRIMARY KEY,
        sleeps int NOT NULL DEFAULT 2 CHECK (sleeps BETWEEN 1 AND 8)
      );
    wrong:
      - CREATE TABLE tents (id serial PRIMARY KEY, sleeps int NOT NULL DEFAULT 2 CHECK (sleeps > 1 AND sleeps < 8));
      - CREATE TABLE tents (id serial PRIMARY KEY, sleeps int NOT NULL CHECK (sleeps BETWEEN 1 AND 8));

  - title: Photos of a gig
    prompt: Add a column `gig_id`. Every photo must belong to a gig that exists, and when a gig is deleted, its photos go with it.
    starter: |-
      CREATE TABLE photos (
        id serial PRIMARY KEY,
        caption text
      );
    hints:
      - A column that points to a `serial` is an `int`.
      - A foreign key alone allows NULL, which would be a photo of no gig.
    solution: |-
      CREATE TABLE photos (
        id serial PRIMARY KEY,
        caption text,
        gig_id int NOT NULL REFERENCES gigs (id) ON DELETE CASCADE
      );
    wrong:
      - CREATE TABLE photos (id serial PRIMARY KEY, caption text, gig_id int NOT NULL REFERENCES gigs (id));
      - CREATE TABLE photos (id serial PRIMARY KEY, caption text, gig_id int REFERENCES gigs (id) ON DELETE CASCADE);

  - title: One reminder each
    prompt: "Create a table `reminders` with two columns: `fan_id`, which points to `fans`, and `gig_id`, which points to `gigs`. Choose its primary key so that a fan can be reminded of many gigs, but of each gig only once. Add no `ON DELETE` rules."
    hints:
      - It is the pair that must not repeat. The table `shifts` in the text has such a key.
    solution: |-
      CREATE TABLE reminders (
        fan_id int REFERENCES fans (id),
        gig_id int REFERENCES gigs (id),
        PRIMARY KEY (fan_id, gig_id)
      );
    wrong:
      - CREATE TABLE reminders (fan_id int PRIMARY KEY REFERENCES fans (id), gig_id int NOT NULL REFERENCES gigs (id));

  - title: No leaving before you arrive
    prompt: Add a rule that `leaves` can't be earlier than `arrives`. Leaving on the same day is fine.
    starter: |-
      CREATE TABLE stays (
        id serial PRIMARY KEY,
        arrives date NOT NULL,
        leaves date NOT NULL
      );
    hints:
      - A check on two columns goes after the last column, with a comma before it. It says what is allowed.
    solution: |-
      CREATE TABLE stays (
        id serial PRIMARY KEY,
        arrives date NOT NULL,
        leaves date NOT NULL,
        CHECK (leaves >= arrives)
      );
    wrong:
      - CREATE TABLE stays (id serial PRIMARY KEY, arrives date NOT NULL, leaves date NOT NULL, CHECK (leaves > arrives));
