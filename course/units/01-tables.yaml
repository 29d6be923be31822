title: Tables, types and keys
text: |
  You are helping to run Saltmarsh, a three-day music festival. Everything that the organisers know is in a database, and
  you have your own copy of it. Nothing that you do here can harm anyone else's.

  A database keeps facts in **tables**. A table is about one kind of thing. Each **row** is one of those things, and each
  **column** is one fact about it. Run this to see the festival's stages:

  ```playground
  show data stages
  ```

  ## A column has a type

  The type says which values a column takes. It keeps nonsense out, and lets the database add numbers and sort dates.

  | Type | Holds | For example |
  |---|---|---|
  | `text` | Words, in single quotes | `'Harbour'` |
  | `int` | Whole numbers | `1200` |
  | `decimal` | Exact amounts, such as money | `8.50` |
  | `bool` | Yes or no | `true`, `false` |
  | `date`, `time` | A day, a time of day | `'2027-07-09'`, `'21:30'` |
  | `serial` | Whole numbers that fill themselves in | 1, 2, 3… |

  A phone number is `text`. You never add two of them up, and an `int` would lose the 0 at the front.

  ## A table has a key

  Two of the festival's fans are called Sam Lee, so a name can't tell you which row is meant. The **primary key** is the
  column that can: no two rows have the same value in it, and no row is without one. Here it is `id`.

  ```playground
  show data fans
  ```

  ## Making a table

  `with pk` gives a new table a key called `id`, of type `serial`. To choose your own key, name it: `with pk code(text)`.
  Then add the other columns one by one. `not null` means that every row must have a value there.

  ```playground
  create table buses with pk
  add column buses: driver (text) not null
  add column buses: seats (int)
  drop table buses
  ```

  The last line removes the table again. Every example in this course tidies up after itself, so run it as often as you like.
  The pencil beside it lets you change it first. If your copy ever gets in a muddle, **Reset to template** at the top restores it.

  In the exercises, **Check answer** tries your answer on the festival's original data, and changes nothing. Each exercise
  starts from that data, and a wrong answer costs you nothing.

exercises:
  - title: Look at a table
    prompt: Show every row of the table `bands`.
    hints:
      - The first example shows the stages. Change the name of the table.
    solution: show data bands
    wrong:
      - show data stages

  - title: A first table
    prompt: The festival needs volunteers. Create a table `volunteers` whose only column is the usual key, `id`.
    hints:
      - "`with pk` and nothing after it gives you the key `id`."
    solution: create table volunteers with pk
    wrong:
      - create table volunteers with pk name(text)

  - title: Add a column
    prompt: Give the table `bands` a column `website`, which holds text. A band need not have one.
    hints:
      - "The form is `add column table: column (type)`."
    solution: "add column bands: website (text)"
    wrong:
      - "add column bands: website (int)"

  - title: Choose the types
    prompt: "Finish the table `tickets`. It needs three more columns: `price`, an exact amount of money; `bought`, the day of the sale; and `camping`, which says yes or no. None of them is `not null`."
    starter: |
      create table tickets with pk
    hints:
      - Write one `add column` line for each of the three.
      - An `int` can't hold 49.50, and `text` would accept 'soon' as a day.
    solution: |-
      create table tickets with pk
      add column tickets: price (decimal)
      add column tickets: bought (date)
      add column tickets: camping (bool)
    wrong:
      - |-
        create table tickets with pk
        add column tickets: price (int)
        add column tickets: bought (date)
        add column tickets: camping (bool)
      - |-
        create table tickets with pk
        add column tickets: price (decimal)
        add column tickets: bought (text)
        add column tickets: camping (bool)

  - title: A key of your own
    prompt: Every locker has a different code on its door, such as `A12`. Create a table `lockers` with `code` as its key, and a column `deposit` for an amount of money that every locker must have.
    hints:
      - Name the key and its type after `with pk`. A code has a letter in it.
      - '"Must have" is `not null`, after the column''s type.'
    solution: |-
      create table lockers with pk code(text)
      add column lockers: deposit (decimal) not null
    wrong:
      - |-
        create table lockers with pk code(text)
        add column lockers: deposit (decimal)
      - |-
        create table lockers with pk
        add column lockers: code (text)
        add column lockers: deposit (decimal) not null
