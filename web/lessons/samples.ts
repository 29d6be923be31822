/** A database to explore. Its script is `samples/ID.sql`. */
export interface Sample {
  readonly id: 'cafe' | 'shelter' | 'space'
  readonly title: string
  readonly summary: string
}

export const samples: readonly Sample[] = [
  {
    id: 'cafe',
    title: 'Corner café',
    summary: 'A menu and a week of orders. What sells best?',
  },
  {
    id: 'shelter',
    title: 'Animal shelter',
    summary: 'Pets and their carers. Who still needs a home?',
  },
  {
    id: 'space',
    title: 'Space agency',
    summary: 'Missions and crews. Who has flown the most?',
  },
]
