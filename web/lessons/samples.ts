import cafe from './samples/cafe.sql?url&no-inline'
import shelter from './samples/shelter.sql?url&no-inline'
import space from './samples/space.sql?url&no-inline'
import type { Tour } from './tour'

/** A script that builds a database, and questions to ask of it. */
export interface Sample extends Tour {
  readonly summary: string
  readonly url: string
}

export const samples: readonly Sample[] = [
  {
    id: 'cafe',
    title: 'Corner café',
    summary: 'A menu and a week of orders. What sells best?',
    url: cafe,
    steps: [
      {
        text: 'What can you get for less than 3.00?',
        command: 'show data Products where price < 3.00 order by price',
        asks: ['name'],
      },
      {
        text: 'Which orders came from passers-by? Their customer is `NULL`: not known.',
        command: 'select * from Orders where customer_id is null;',
        asks: ['id'],
      },
      {
        text: 'Which products bring in the most money?',
        command:
          'select name, sum(quantity * price) as takings\nfrom OrderLines join Products on Products.id = product_id\ngroup by name order by takings desc;',
        asks: ['name', 'takings'],
      },
    ],
    ending: {
      text: 'Your turn: which product has nobody ordered? Compare `Products` with this table.',
      command: 'show data OrderLines',
    },
  },
  {
    id: 'shelter',
    title: 'Animal shelter',
    summary: 'Pets and their carers. Who still needs a home?',
    url: shelter,
    steps: [
      { text: 'Whose birthday does nobody know?', command: 'show data Animals where born is null', asks: ['name'] },
      {
        text: 'Who still needs a home? A left join keeps the animals that have no adoption.',
        command:
          'select name, arrived\nfrom Animals left join Adoptions on animal_id = Animals.id\nwhere adopted is null;',
        asks: ['name'],
      },
      {
        text: 'How many animals does each carer look after?',
        command:
          'select name, count(animal_id) as animals\nfrom Carers left join Care on carer_id = Carers.id\ngroup by name order by animals desc;',
        asks: ['name', 'animals'],
      },
    ],
    ending: {
      text: 'Your turn: which species has brought in the most in fees? Start from this table.',
      command: 'show data Adoptions',
    },
  },
  {
    id: 'space',
    title: 'Space agency',
    summary: 'Missions and crews. Who has flown the most?',
    url: space,
    steps: [
      {
        text: 'Which missions have not come back yet?',
        command: 'show data Missions where returned is null',
        asks: ['name'],
      },
      {
        text: 'Who trained whom? A table can be joined to itself.',
        command: 'select a.name, m.name as mentor\nfrom Astronauts a join Astronauts m on m.id = a.mentor_id;',
        asks: ['name', 'mentor'],
      },
      {
        text: 'Who has flown more than twice? `having` filters the groups.',
        command:
          'select name, count(*) as flights\nfrom Astronauts join Crews on astronaut_id = Astronauts.id\ngroup by name having count(*) > 2;',
        asks: ['name'],
      },
    ],
    ending: {
      text: 'Your turn: which destination has cost the most? Start from this table.',
      command: 'show data Missions',
    },
  },
]
