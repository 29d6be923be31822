title: "Transactions: all or nothing"
text: |
  Moving 100 places from one stage to another takes two updates. If the power fails between them, 100 places have vanished.
  A **transaction** makes several commands count as one: either all of them happen, or none does.

  `BEGIN` starts it. `COMMIT` makes its changes permanent. In a database with many users, the others see none of the changes
  before that moment.

  ```sql
  BEGIN;
  UPDATE stages SET capacity = capacity - 100 WHERE name = 'Harbour';
  UPDATE stages SET capacity = capacity + 100 WHERE name = 'Orchard';
  COMMIT;
  SELECT name, capacity FROM stages;
  undo
  ```

  One `undo` takes back both updates, because they have become one step.

  ## Changing your mind

  `ROLLBACK` ends the transaction the other way, and everything since `BEGIN` is forgotten. This is how you take something
  back in a real database, so it pays to type `BEGIN` before a risky change.

  ```sql
  BEGIN;
  DELETE FROM ratings;
  SELECT count(*) AS during FROM ratings;
  ROLLBACK;
  SELECT count(*) AS afterwards FROM ratings;
  ```

  ## Order still matters

  Constraints are tested after each command, not only at the end. Add a row before the rows that point to it, and delete it
  after them. If a command is refused, the playground keeps the transaction open, and you can go on or type `ROLLBACK`.

  Each exercise here is a job that must not be left half done. Write it between `BEGIN` and `COMMIT`. The check looks only
  at what the tables hold at the end.

exercises:
  - title: Sharing a fee
    prompt: "`Velvet Anchor` have offered 500 of their fee to `Two Left Feet`. Take it from the one and add it to the other."
    starter: |-
      BEGIN;

      COMMIT;
    hints:
      - Write two updates. Each works out the new fee from the old one.
    solution: |-
      BEGIN;
      UPDATE bands SET fee = fee - 500 WHERE name = 'Velvet Anchor';
      UPDATE bands SET fee = fee + 500 WHERE name = 'Two Left Feet';
      COMMIT;
    wrong:
      - |-
        BEGIN;
        UPDATE bands SET fee = fee + 500 WHERE name = 'Two Left Feet';
        COMMIT;
      - |-
        BEGIN;
        UPDATE bands SET fee = 4000 WHERE name = 'Velvet Anchor';
        UPDATE bands SET fee = 900 WHERE name = 'Two Left Feet';
        COMMIT;

  - title: A band pulls out
    prompt: The band named `Kumasi Brass` can't come. Delete their gigs, and the band itself.
    hints:
      - The gigs point to the band, so they must go first. Their ratings go with them.
      - Find the band's id from its name, with a subquery.
    solution: |-
      BEGIN;
      DELETE FROM gigs WHERE band_id IN (SELECT id FROM bands WHERE name = 'Kumasi Brass');
      DELETE FROM bands WHERE name = 'Kumasi Brass';
      COMMIT;
    wrong:
      - |-
        BEGIN;
        DELETE FROM gigs WHERE band_id IN (SELECT id FROM bands WHERE name = 'Kumasi Brass');
        COMMIT;

  - title: A surprise guest
    prompt: Add the band `Spring Tide` from `Wales`, and a gig for them on 11 July 2027 at 22:00, for 60 minutes. Leave all the other columns out.
    hints:
      - The band must exist before its gig does.
      - You can't know which id it will get. Look it up by name in the second command.
    solution: |-
      BEGIN;
      INSERT INTO bands (name, country) VALUES ('Spring Tide', 'Wales');
      INSERT INTO gigs (band_id, day, starts, minutes)
      SELECT id, '2027-07-11', '22:00', 60 FROM bands WHERE name = 'Spring Tide';
      COMMIT;
    wrong:
      - |-
        BEGIN;
        INSERT INTO bands (name, country) VALUES ('Spring Tide', 'Wales');
        INSERT INTO gigs (band_id, day, starts, minutes) VALUES (12, '2027-07-11', '22:00', 60);
        COMMIT;

  - title: The Boathouse floods
    prompt: Stage 3 is under water. Move all of its gigs to stage 4, and delete stage 3.
    hints:
      - A stage can be deleted only when no gig points to it.
    solution: |-
      BEGIN;
      UPDATE gigs SET stage_id = 4 WHERE stage_id = 3;
      DELETE FROM stages WHERE id = 3;
      COMMIT;
    wrong:
      - |-
        BEGIN;
        DELETE FROM gigs WHERE stage_id = 3;
        DELETE FROM stages WHERE id = 3;
        COMMIT;
