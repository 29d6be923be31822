import Papa from 'papaparse'

/** In the order that settles a tie: commas turn up inside values far more often than the others. */
const delimiters = ['\t', ';', '|', ',']
const sampleLength = 64 * 1024
const sampleRows = 200

/** The separator that splits the first rows most evenly. A header of known columns settles it alone. */
export function findDelimiter(name: string, text: string, isColumn?: (name: string) => boolean): string {
  const sample = text.slice(0, sampleLength).replace(/\r\n?/g, '\n')
  if (isOneNumberColumn(sample)) return ';'
  const trials = delimiters.map((delimiter) => ({
    delimiter,
    ...Papa.parse<string[]>(sample, { delimiter, newline: '\n', preview: sampleRows, skipEmptyLines: true }),
  }))
  const named = isColumn && trials.filter(({ data }) => data[0]?.every(isColumn)).at(-1)
  if (named) return named.delimiter
  let best = { delimiter: /\.(tsv|tab)$/i.test(name) ? '\t' : ',', score: 0 }
  for (const { delimiter, data, errors } of trials) {
    const score = evenness(data) / (errors.some(({ code }) => code === 'InvalidQuotes') ? 2 : 1)
    if (score > best.score) best = { delimiter, score }
  }
  return best.delimiter
}

function evenness(rows: readonly (readonly string[])[]): number {
  const split = rows.filter((row) => row.length > 1)
  if (split.length <= rows.length / 2 && split[0] !== rows[0]) return 0
  const counts = new Map<number, number>()
  for (const { length } of split) counts.set(length, (counts.get(length) ?? 0) + 1)
  return (split.length + Math.max(0, ...counts.values())) / rows.length
}

/** A file of one column shows no separator, and its decimal commas must not pass for one. */
function isOneNumberColumn(sample: string): boolean {
  const [header = '', ...values] = sample.trim().split('\n', sampleRows)
  return (
    !/[,;\t|]/.test(header) &&
    values.some((value) => value.includes(',')) &&
    values.every((value) => /^(-?[\d.]+(,\d+)?)?$/.test(value))
  )
}
