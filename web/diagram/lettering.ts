export const fontFamily = 'Inter, system-ui, "Segoe UI", Roboto, Arial, sans-serif'
export const fontSize = { title: 14, column: 13, note: 12, mark: 10 } as const

const longestName = 36
const context = document.createElement('canvas').getContext('2d')

/** With room to spare, because a downloaded diagram may be shown in another font. */
export function widthOf(text: string, size: number, weight = 400): number {
  if (!context) return text.length * size * 0.7
  context.font = `${weight} ${size}px ${fontFamily}`
  return Math.ceil(context.measureText(text).width * 1.08)
}

export function shortened(name: string): string {
  const letters = [...name]
  return letters.length > longestName ? `${letters.slice(0, longestName - 1).join('')}…` : name
}
