export const messages = {
  foreignTemplate: `This widget’s template must be a read-only link or a course’s join link from ${location.origin}. Tell the page’s author.`,
  templateGone: 'This widget’s template link no longer works. Tell the page’s author.',
  exerciseNeedsCourse: 'An exercise needs a course’s join link as the widget’s template. Tell the page’s author.',
  exerciseGone: 'The course has no such exercise. Your teacher may have removed it.',
  expired:
    'Your earlier database is gone: it was idle for 30 days, was deleted, or has new links. This one starts afresh.',
  linkGone: 'Your link to this course no longer works. Paste the new one from your teacher.',
  notAStudentLink: 'That is not a student’s link for this course. Copy the address of your project in the playground.',
  nothingTyped: 'Type a command first.',
  reset: 'The query and the database are back at the start.',
  courseReset: 'The query and your whole course project are back at the start.',
  changedSinceReset: 'The project has changed since the reset. Open it in the playground and go back in its history.',
  popupBlocked: 'The browser blocked the new tab. Choose “Open in the playground” again.',
} as const
