import { startPage } from '../ui/page'
import '../projects/projects.css'
import { parseLink } from '../client/link'
import { JoinPage, NoCourse } from './join-page'

startPage((fragment) => {
  const link = parseLink(fragment)
  return link ? <JoinPage link={link} /> : <NoCourse />
})
