title: Changing a table that is in use
text: |
  The tables, columns and rules of a database are its **schema**. Needs change, and by then the tables are full of rows that
  you can't throw away. `ALTER TABLE` changes a table and keeps its rows.

  ```sql
  ALTER TABLE stages ADD COLUMN sponsor text;
  SELECT * FROM stages;
  ALTER TABLE stages DROP COLUMN sponsor;
  ```

  | After `ALTER TABLE t` | Does |
  |---|---|
  | `ADD COLUMN c type` | Adds a column. The old rows get its `DEFAULT`, or else NULL |
  | `DROP COLUMN c` | Removes a column, with its values |
  | `RENAME COLUMN c TO d` | Gives it another name |
  | `ALTER COLUMN c TYPE type` | Converts its values to another type |
  | `ALTER COLUMN c SET NOT NULL` | Makes it compulsory |
  | `ADD CHECK (…)`, `ADD UNIQUE (…)` | Adds a rule |

  ## The old rows must obey too

  A new rule applies to the rows that are already there. If any of them breaks it, the change is refused, and you are shown
  which:

  ```sql refused
  ALTER TABLE fans ALTER COLUMN city SET NOT NULL;
  ```

  So a change often takes several steps: make room, put the rows right, and then add the rule. Such a script is called a
  **migration**.

  ```sql
  ALTER TABLE stages ADD COLUMN stewards int;
  UPDATE stages SET stewards = 10 WHERE capacity >= 500;
  UPDATE stages SET stewards = 4 WHERE capacity < 500;
  ALTER TABLE stages ALTER COLUMN stewards SET NOT NULL;
  SELECT * FROM stages;
  ALTER TABLE stages DROP COLUMN stewards;
  ```

exercises:
  - title: Has the band been paid?
    prompt: Add a column `paid` to `bands`. It is true or false, and never NULL. It should be false for all the present bands, and for any new one unless the `INSERT` says otherwise.
    hints:
      - One command is enough. A `DEFAULT` also fills in the old rows.
    solution: ALTER TABLE bands ADD COLUMN paid bool NOT NULL DEFAULT false;
    wrong:
      - ALTER TABLE bands ADD COLUMN paid bool DEFAULT false;
      - ALTER TABLE bands ADD COLUMN paid bool;

  - title: A clearer name
    prompt: In `fans`, the column `city` should be called `home_town`. Keep its values.
    hints:
      - Dropping the column and adding another would lose the values. Rename it.
    solution: ALTER TABLE fans RENAME COLUMN city TO home_town;
    wrong:
      - |-
        ALTER TABLE fans DROP COLUMN city;
        ALTER TABLE fans ADD COLUMN home_town text;

  - title: No double bookings
    prompt: Add a rule to `gigs`, so that two gigs can't start on the same stage, on the same day, at the same time.
    hints:
      - "`UNIQUE` can take several columns. It is then their combination that must not repeat."
    solution: ALTER TABLE gigs ADD UNIQUE (stage_id, day, starts);
    wrong:
      - ALTER TABLE gigs ADD UNIQUE (band_id, day, starts);

  - title: Every band has a genre
    prompt: Make `genre` compulsory in `bands`. The bands that have none should get the genre `other`.
    hints:
      - It takes two commands. Put the rows right first.
    solution: |-
      UPDATE bands SET genre = 'other' WHERE genre IS NULL;
      ALTER TABLE bands ALTER COLUMN genre SET NOT NULL;
    wrong:
      - |-
        UPDATE bands SET genre = 'other';
        ALTER TABLE bands ALTER COLUMN genre SET NOT NULL;
      - |-
        UPDATE bands SET genre = 'other' WHERE genre IS NULL;
        ALTER TABLE bands ALTER COLUMN genre SET DEFAULT 'other';

  - title: Keep less about people
    prompt: "The festival doesn't need anyone's exact age. Replace `fans.age` with a `bool` column `adult`: true from 18, false under 18, and NULL where the age was not known."
    hints:
      - Add the new column, fill it from the old one, and only then drop the old one.
      - A comparison is itself true, false or NULL, so you can store it as it is.
    solution: |-
      ALTER TABLE fans ADD COLUMN adult bool;
      UPDATE fans SET adult = (age >= 18) WHERE age IS NOT NULL;
      ALTER TABLE fans DROP COLUMN age;
    wrong:
      - |-
        ALTER TABLE fans ADD COLUMN adult bool;
        UPDATE fans SET adult = CASE WHEN age >= 18 THEN true ELSE false END;
        ALTER TABLE fans DROP COLUMN age;
      - |-
        ALTER TABLE fans ADD COLUMN adult bool;
        UPDATE fans SET adult = (age >= 18);
