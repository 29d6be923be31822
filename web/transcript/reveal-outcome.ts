const margin = 12

/** Scrolls a box to the top of an answer or, if that would leave its error out of sight, as far on as the error needs. */
export function revealOutcome(box: Element | null, answer: Element | null | undefined): void {
  if (!box || !answer) return
  const origin = box.getBoundingClientRect().top - box.scrollTop
  const { top, bottom } = answer.getBoundingClientRect()
  const errorTop = answer.querySelector('.callout.error')?.getBoundingClientRect().top ?? top
  box.scrollTop = Math.max(top - margin, Math.min(errorTop - margin, bottom + margin - box.clientHeight)) - origin
}
