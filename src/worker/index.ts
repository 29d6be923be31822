export { CourseObject } from '../durable/course/course-object'
export { CreationCounter } from '../durable/creation-counter'
export { ProjectObject } from '../durable/project/project-object'
export { app as default } from './app'
