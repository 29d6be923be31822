title: Choosing rows
text: |
  `WHERE` tests each row, and keeps those for which the condition is true. It comes after `FROM` and before `ORDER BY`.

  ```sql
  SELECT name, fee FROM bands WHERE fee >= 2500 ORDER BY fee;
  ```

  | Condition | True when the value is |
  |---|---|
  | `= 5`, `<> 5` | Equal to 5, different from 5 |
  | `< 5`, `> 5` | Less than 5, more than 5 |
  | `<= 5`, `>= 5` | At most 5, at least 5 |
  | `BETWEEN 5 AND 9` | From 5 to 9, both included |
  | `IN ('folk', 'jazz')` | One of those in the list |
  | `LIKE 'S%'` | Text that fits the pattern: `%` is any characters or none, and `_` is exactly one |

  Dates and times compare too, and earlier is less. For a quote inside text, write two: `'O''Malley''s Ghost'`.

  ```sql
  SELECT name FROM bands WHERE name LIKE '%an%';
  ```

  ## AND, OR and brackets

  `AND` needs both sides to be true, and `OR` at least one. `NOT` turns a condition round. `AND` is worked out before `OR`,
  just as × is before +. This query was meant to find cheap tea or coffee, yet it lets in the tea at 2.50:

  ```sql
  SELECT stall, dish, price FROM menu WHERE dish = 'Tea' OR dish = 'Coffee' AND price < 2.25;
  ```

  Brackets say what was meant:

  ```sql
  SELECT stall, dish, price FROM menu WHERE (dish = 'Tea' OR dish = 'Coffee') AND price < 2.25;
  ```

  ## Right on any data

  A good query is still right tomorrow, when the rows have changed. So your answer is also tried on other small databases
  with the same tables. If it goes wrong on one, you are shown those rows. Read them closely: they point at the mistake.

exercises:
  - title: The folk bands
    prompt: List the names of the bands whose genre is `folk`.
    hints:
      - Compare `genre` with the text `'folk'`, in single quotes and small letters.
    solution: SELECT name FROM bands WHERE genre = 'folk';
    wrong:
      - SELECT name FROM bands WHERE id IN (1, 4, 7);

  - title: Room for a crowd
    prompt: List the names of the stages that hold at least 500 people.
    hints:
      - Should a stage for exactly 500 be in the list?
    solution: SELECT name FROM stages WHERE capacity >= 500;
    wrong:
      - SELECT name FROM stages WHERE capacity > 500;

  - title: Bands of the 2010s
    prompt: Show the name and `formed` of the bands that were formed from 2010 to 2019, both years included.
    hints:
      - "`BETWEEN` includes both ends."
    solution: SELECT name, formed FROM bands WHERE formed BETWEEN 2010 AND 2019;
    wrong:
      - SELECT name, formed FROM bands WHERE formed > 2010 AND formed < 2019;

  - title: The definite article
    prompt: List the names of the bands whose name begins with the word `The`, followed by a space. Theremin Club is not one of them.
    hints:
      - Use `LIKE`. A space in a pattern counts like any other character.
    solution: SELECT name FROM bands WHERE name LIKE 'The %';
    wrong:
      - SELECT name FROM bands WHERE name LIKE 'The%';

  - title: Saturday night
    prompt: Show the `id` and `starts` of the gigs on 10 July 2027 that start at 19:00 or later.
    hints:
      - There are two conditions, and both must be true.
      - "Dates and times go in quotes: `'2027-07-10'` and `'19:00'`."
    solution: SELECT id, starts FROM gigs WHERE day = '2027-07-10' AND starts >= '19:00';
    wrong:
      - SELECT id, starts FROM gigs WHERE day = '2027-07-10' OR starts >= '19:00';
      - SELECT id, starts FROM gigs WHERE day >= '2027-07-10' AND starts >= '19:00';

  - title: Near and affordable
    prompt: List the names of the bands that come from the `UK` or `Ireland`, and whose fee is less than 2000.
    hints:
      - The limit on the fee applies to both countries.
      - Put brackets round the `OR`, or use `IN`.
    solution: SELECT name FROM bands WHERE country IN ('UK', 'Ireland') AND fee < 2000;
    wrong:
      - SELECT name FROM bands WHERE country = 'UK' OR country = 'Ireland' AND fee < 2000;
