import { startPage } from '../ui/page'
import './teach.css'
import { parseLink } from '../client/link'
import { CoursePage, NoCourse } from './course-page'
import { StartPage } from './start-page'

startPage((fragment) => {
  const link = parseLink(fragment)
  if (link) return <CoursePage link={link} />
  return fragment ? <NoCourse /> : <StartPage />
})
