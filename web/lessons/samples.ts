import cafe from './samples/cafe.sql?url&no-inline'
import shelter from './samples/shelter.sql?url&no-inline'
import space from './samples/space.sql?url&no-inline'

/** A script that builds a database to explore. */
export interface Sample {
  readonly id: string
  readonly title: string
  readonly summary: string
  readonly url: string
}

export const samples: readonly Sample[] = [
  {
    id: 'cafe',
    title: 'Corner café',
    summary: 'A menu and a week of orders. What sells best?',
    url: cafe,
  },
  {
    id: 'shelter',
    title: 'Animal shelter',
    summary: 'Pets and their carers. Who still needs a home?',
    url: shelter,
  },
  {
    id: 'space',
    title: 'Space agency',
    summary: 'Missions and crews. Who has flown the most?',
    url: space,
  },
]
