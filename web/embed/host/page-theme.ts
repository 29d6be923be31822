/** Red, green, blue and opacity, from 0 to 1. Mixing makes the browser convert from any colour space. */
function channelsOf(colour: string, probe: HTMLElement): number[] {
  probe.style.color = `color-mix(in srgb, ${colour}, ${colour})`
  return (
    getComputedStyle(probe)
      .color.match(/-?[\d.]+(e-?\d+)?/g)
      ?.map(Number) ?? []
  )
}

function isBright([red = 0, green = 0, blue = 0]: readonly number[]): boolean {
  return 0.3 * red + 0.59 * green + 0.11 * blue > 0.5
}

/** Judged by the colour behind the element. Behind a picture or the bare canvas, the text's colour tells. */
export function themeAround(element: Element, probe: HTMLElement): 'light' | 'dark' {
  for (let node: Node | null = element; node; node = node instanceof ShadowRoot ? node.host : node.parentNode) {
    if (!(node instanceof Element)) continue
    const { backgroundColor, backgroundImage } = getComputedStyle(node)
    const ground = channelsOf(backgroundColor, probe)
    if ((ground[3] ?? 1) > 0.5) return isBright(ground) ? 'light' : 'dark'
    if (backgroundImage !== 'none') break
  }
  return isBright(channelsOf(getComputedStyle(element).color, probe)) ? 'dark' : 'light'
}

/** Calls back soon after anything that may have restyled the page. */
export function watchLook(onChange: () => void): void {
  let isDue = false
  function schedule(): void {
    if (isDue) return
    isDue = true
    setTimeout(() => {
      isDue = false
      onChange()
    }, 100)
  }
  new MutationObserver(schedule).observe(document, { attributes: true, childList: true, subtree: true })
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', schedule)
  for (const type of ['load', 'change', 'click', 'transitionend']) document.addEventListener(type, schedule, true)
}
