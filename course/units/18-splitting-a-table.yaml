title: One fact in one place
text: |
  The table `menu` began life as a spreadsheet, and it shows.

  ```sql
  SELECT * FROM menu ORDER BY stall;
  ```

  Each row is about a dish, yet it also says who owns the stall, and what their phone number is. The repeats cause three kinds
  of trouble:

  - **Changing.** A new phone number must be written in several rows. Miss one, and the table contradicts itself. That has
    already happened here.
  - **Adding.** A new stall can't be recorded until it has a dish.
  - **Deleting.** Take the ice cream off the menu, and all trace of Cone Zone goes with it.

  ## What depends on what?

  For each column, ask what you would need to know to look it up.

  | Column | Depends on | So it belongs in a table of |
  |---|---|---|
  | `price` | The stall and the dish: tea has two prices | Dishes on sale, with the key `(stall, dish)` |
  | `owner` | The stall alone | Stalls |
  | `phone` | The owner: Rosa has two stalls and one phone | Owners |

  A column should depend on its table's whole key, and on nothing else. Splitting tables until that is so is called
  **normalisation**, and the result is known as third normal form.

  ## Splitting without losing anything

  1. Find the contradictions, and settle them.
  2. Create the new table, and fill it with `INSERT … SELECT DISTINCT`.
  3. Add a foreign key from the old table to the new one.
  4. Drop the columns that have moved.

  `DISTINCT` is what turns the repeats into one row each, and a join brings the old table back whenever you want it:

  ```sql
  CREATE TABLE who_owns AS SELECT DISTINCT stall, owner FROM menu;
  SELECT * FROM who_owns;
  SELECT m.stall, m.dish, w.owner FROM menu m JOIN who_owns w ON w.stall = m.stall;
  DROP TABLE who_owns;
  ```

  The exercises take you through these steps. Each starts from the original data, so the later ones begin with the earlier
  steps already typed in. After the last one, try the same on a spreadsheet of your own: start a new project, and import it
  as a CSV file.

exercises:
  - title: Find the contradiction
    prompt: List the owners who have more than one different phone number in `menu`.
    hints:
      - Make a pile for each owner, and count its different numbers.
    solution: SELECT owner FROM menu GROUP BY owner HAVING count(DISTINCT phone) > 1;
    wrong:
      - SELECT owner FROM menu GROUP BY owner HAVING count(phone) > 1;
      - SELECT DISTINCT owner FROM menu GROUP BY stall, owner HAVING count(DISTINCT phone) > 1;

  - title: Settle it
    prompt: The right number for `Tom Reid` is `07700 900202`. Make every row of his say so.
    hints:
      - Choose the rows by their owner. Then it doesn't matter which of them were wrong.
    solution: UPDATE menu SET phone = '07700 900202' WHERE owner = 'Tom Reid';
    wrong:
      - UPDATE menu SET phone = '07700 900202' WHERE dish = 'Flapjack';

  - title: A table of owners
    prompt: "Create a table `owners` with two text columns: `name`, its primary key, and `phone`, which is compulsory. Fill it from `menu`, with one row for each owner."
    starter: |
      UPDATE menu SET phone = '07700 900202' WHERE owner = 'Tom Reid';
    hints:
      - Keep the first line, and add a `CREATE TABLE` and an `INSERT … SELECT`.
      - Without `DISTINCT`, the key refuses the second Mei Chen.
    solution: |-
      UPDATE menu SET phone = '07700 900202' WHERE owner = 'Tom Reid';
      CREATE TABLE owners (name text PRIMARY KEY, phone text NOT NULL);
      INSERT INTO owners (name, phone) SELECT DISTINCT owner, phone FROM menu;
    wrong:
      - |-
        UPDATE menu SET phone = '07700 900202' WHERE owner = 'Tom Reid';
        CREATE TABLE owners (name text PRIMARY KEY, phone text NOT NULL);

  - title: A table of stalls
    prompt: "Go on to create `stalls`, with two text columns: `name`, its primary key, and `owner`, which is compulsory and points to `owners`. Fill it from `menu`."
    starter: |
      UPDATE menu SET phone = '07700 900202' WHERE owner = 'Tom Reid';
      CREATE TABLE owners (name text PRIMARY KEY, phone text NOT NULL);
      INSERT INTO owners (name, phone) SELECT DISTINCT owner, phone FROM menu;
    hints:
      - It goes like the last exercise, with `REFERENCES owners (name)` on one column.
    solution: |-
      UPDATE menu SET phone = '07700 900202' WHERE owner = 'Tom Reid';
      CREATE TABLE owners (name text PRIMARY KEY, phone text NOT NULL);
      INSERT INTO owners (name, phone) SELECT DISTINCT owner, phone FROM menu;
      CREATE TABLE stalls (name text PRIMARY KEY, owner text NOT NULL REFERENCES owners (name));
      INSERT INTO stalls (name, owner) SELECT DISTINCT stall, owner FROM menu;
    wrong:
      - |-
        UPDATE menu SET phone = '07700 900202' WHERE owner = 'Tom Reid';
        CREATE TABLE owners (name text PRIMARY KEY, phone text NOT NULL);
        INSERT INTO owners (name, phone) SELECT DISTINCT owner, phone FROM menu;
        CREATE TABLE stalls (name text PRIMARY KEY, owner text NOT NULL);
        INSERT INTO stalls (name, owner) SELECT DISTINCT stall, owner FROM menu;

  - title: Finish the split
    prompt: Make `menu.stall` a foreign key to `stalls`. Then drop the two columns of `menu` whose facts now live elsewhere.
    starter: |
      UPDATE menu SET phone = '07700 900202' WHERE owner = 'Tom Reid';
      CREATE TABLE owners (name text PRIMARY KEY, phone text NOT NULL);
      INSERT INTO owners (name, phone) SELECT DISTINCT owner, phone FROM menu;
      CREATE TABLE stalls (name text PRIMARY KEY, owner text NOT NULL REFERENCES owners (name));
      INSERT INTO stalls (name, owner) SELECT DISTINCT stall, owner FROM menu;
    hints:
      - For a table that exists, the form is `ALTER TABLE t ADD FOREIGN KEY (c) REFERENCES other (key)`.
      - Only `stall`, `dish` and `price` should be left.
    solution: |-
      UPDATE menu SET phone = '07700 900202' WHERE owner = 'Tom Reid';
      CREATE TABLE owners (name text PRIMARY KEY, phone text NOT NULL);
      INSERT INTO owners (name, phone) SELECT DISTINCT owner, phone FROM menu;
      CREATE TABLE stalls (name text PRIMARY KEY, owner text NOT NULL REFERENCES owners (name));
      INSERT INTO stalls (name, owner) SELECT DISTINCT stall, owner FROM menu;
      ALTER TABLE menu ADD FOREIGN KEY (stall) REFERENCES stalls (name);
      ALTER TABLE menu DROP COLUMN owner;
      ALTER TABLE menu DROP COLUMN phone;
    wrong:
      - |-
        UPDATE menu SET phone = '07700 900202' WHERE owner = 'Tom Reid';
        CREATE TABLE owners (name text PRIMARY KEY, phone text NOT NULL);
        INSERT INTO owners (name, phone) SELECT DISTINCT owner, phone FROM menu;
        CREATE TABLE stalls (name text PRIMARY KEY, owner text NOT NULL REFERENCES owners (name));
        INSERT INTO stalls (name, owner) SELECT DISTINCT stall, owner FROM menu;
        ALTER TABLE menu DROP COLUMN owner;
        ALTER TABLE menu DROP COLUMN phone;
      - |-
        UPDATE menu SET phone = '07700 900202' WHERE owner = 'Tom Reid';
        CREATE TABLE owners (name text PRIMARY KEY, phone text NOT NULL);
        INSERT INTO owners (name, phone) SELECT DISTINCT owner, phone FROM menu;
        CREATE TABLE stalls (name text PRIMARY KEY, owner text NOT NULL REFERENCES owners (name));
        INSERT INTO stalls (name, owner) SELECT DISTINCT stall, owner FROM menu;
        ALTER TABLE menu ADD FOREIGN KEY (stall) REFERENCES stalls (name);
        ALTER TABLE menu DROP COLUMN phone;
