title: Rows and relationships
text: |
  `insert` adds a row. List the columns, then the values in the same order. Leave out `id`, which fills itself in.

  ```playground
  insert into stages (name, capacity, covered) values ('Library', 40, true)
  show data stages
  undo
  ```

  `undo` takes back the latest change. To see only some rows, add `where` and a condition:

  ```playground
  show data stages where capacity > 500
  ```

  ## One row points to another

  The festival runs from Friday 9 to Sunday 11 July 2027, and a gig is one band playing once.
  The table `gigs` doesn't repeat the band's name and country. It holds only the band's key,
  in `band_id`. These are the gigs of band 1, Paper Lanterns:

  ```playground
  show data gigs where band_id = 1
  ```

  A column that holds another table's key is a **foreign key**. This relationship is **one-to-many**, or 1:n: one band has
  many gigs, and each gig has one band. The foreign key always goes on the "many" side, because a cell has room for only one
  value.

  The database guards the relationship. There is no band 99, so it refuses this gig:

  ```playground refused
  insert into gigs (band_id, day, starts, minutes) values (99, '2027-07-09', '12:00', 30)
  ```

  To make a relationship, go from the "one" side to the "many" side. `--create-fk` adds the foreign key's column for you.

  ```playground
  create table lights with pk
  add 1:n relationship from stages.id to lights.stage_id --create-fk
  drop table lights
  ```

  ## Many to many

  A fan rates many gigs, and a gig is rated by many fans. Neither table has room for that, so a third table holds a row for
  each pair. `ratings` is such a **junction table**, and its key is the two foreign keys together. This makes another one:

  ```playground
  create m:n relationship from fans to stages as visits
  drop table visits
  ```

  Open **Diagram** to see all of the festival's tables and the lines between them.

exercises:
  - title: A new stage
    prompt: Add the stage `Lighthouse`. It holds 60 people and is covered.
    hints:
      - Text goes in single quotes. Numbers, `true` and `false` don't.
    solution: insert into stages (name, capacity, covered) values ('Lighthouse', 60, true)
    wrong:
      - insert into stages (name, capacity, covered) values ('Lighthouse', 60, false)

  - title: Follow a foreign key
    prompt: The Boathouse is stage 3. Show its gigs, with all their columns.
    hints:
      - "`id` is the gig's own number. Which column points to the stage?"
    solution: show data gigs where stage_id = 3
    wrong:
      - show data gigs where id = 3

  - title: Book a gig
    prompt: "Luna Roja, band 10, will play on the Orchard, stage 4. Add their gig: 11 July 2027 at 15:00, for 50 minutes."
    hints:
      - The columns are `band_id`, `stage_id`, `day`, `starts` and `minutes`.
      - "A date is year, month, day, in quotes: `'2027-07-09'` is 9 July."
    solution: insert into gigs (band_id, stage_id, day, starts, minutes) values (10, 4, '2027-07-11', '15:00', 50)
    wrong:
      - insert into gigs (band_id, stage_id, day, starts, minutes) values (10, 4, '2027-11-07', '15:00', 50)

  - title: One band, many songs
    prompt: A band has many songs, and each song belongs to one band. Add that relationship, with a foreign key called `band_id`.
    starter: |
      create table songs with pk
      add column songs: title (text)
    hints:
      - "A column called `band_id` is not enough: the database must be told what it points to."
      - Go from `bands.id` to `songs.band_id`, and end with `--create-fk`.
    solution: |-
      create table songs with pk
      add column songs: title (text)
      add 1:n relationship from bands.id to songs.band_id --create-fk
    wrong:
      - |-
        create table songs with pk
        add column songs: title (text)
        add column songs: band_id (int)

  - title: Fans follow bands
    prompt: A fan can follow many bands, and a band can have many followers. Make a junction table for that, called `follows`.
    hints:
      - One `create m:n relationship` command does it all. The name goes after `as`.
    solution: create m:n relationship from fans to bands as follows
    wrong:
      - create m:n relationship from fans to gigs as follows
