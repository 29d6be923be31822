/** The worker prints these, each before the name of a piece of work, and the local launcher reads them. */
export const WORK_BEGINS = 'work begins: '
export const WORK_ENDS = 'work ends: '
