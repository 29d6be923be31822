import type { Schema } from '../../src/engine/model/schema'
import type { Tour } from './tour'

function booksTable({ tables }: Schema): string[] {
  const books = tables.find(({ name }) => name.toLowerCase() === 'books')
  const hasTitle = books?.columns.some(({ name }) => name.toLowerCase() === 'title')
  return [...(books ? [] : ['create table Books with pk']), ...(hasTitle ? [] : ['add column Books: title (text)'])]
}

function otherTable({ tables }: Schema): string | undefined {
  const made = tables.at(-1)?.name
  return made && `You made \`${made}\`. The next steps need a table named \`Authors\`, so make that one too.`
}

/** docs/first-lesson.md has the same commands. */
export const firstLesson: Tour = {
  id: 'lesson',
  title: 'First lesson',
  steps: [
    {
      text: 'A table holds one kind of thing, and its primary key (`pk`) tells the rows apart. Click the command, or type it below.',
      command: 'create table Authors with pk',
      aside: otherTable,
      accepts: /createtableauthors(withpk|\()/,
    },
    {
      text: 'Each column holds one fact, of one type. `not null` means that every author must have a name.',
      command: 'add column Authors: name (text) not null',
      accepts: /addcolumn(to)?(table)?authors:name\(/,
    },
    {
      text: 'Now add two rows. The key, `id`, numbers them by itself.',
      command: "insert into Authors (name) values ('Jane Austen'), ('Mary Shelley')",
      accepts: /insertintoauthors/,
    },
    {
      text: 'A query asks a question of the data. This one finds the names that start with M.',
      command: "show data Authors where name like 'M%'",
      accepts: /showdataauthors|select.*fromauthors/,
    },
    {
      text: 'One author writes many books: that is a 1:n relationship. Each book points to its author with a foreign key, `author_id`.',
      preparation: booksTable,
      command: 'add 1:n relationship from Authors.id to Books.author_id --create-fk',
      accepts: /add1:nrelationship.*fromauthors\.idtobooks\.author_id/,
    },
    {
      text: 'Make a mistake on purpose. There is no author 99, so see what the database says.',
      command: "insert into Books (title, author_id) values ('Emma', 99)",
      accepts: /insertintobooks/,
      failsWith: 'foreign_key_violation',
    },
    {
      text: 'The relationship refused that row, and nothing changed. Try again with authors who exist.',
      command: "insert into Books (title, author_id) values ('Emma', 1), ('Frankenstein', 2)",
      accepts: /insertintobooks/,
    },
    {
      text: 'Your first SQL: a join puts each book beside its author. The `:` lets SQL run in simple mode, and the `;` ends it.',
      command: ':select title, name from Books join Authors on Authors.id = Books.author_id;',
      accepts: /select.*join/,
    },
    {
      text: 'Any change can be taken back, so experiments are safe. Undo the last one, which added the books.',
      command: 'undo',
    },
  ],
  ending: {
    text: 'You have built a relational database. Bring the books back, then look at the Diagram tab. To go further, open Projects at the top and start the course.',
    command: 'redo',
  },
}
