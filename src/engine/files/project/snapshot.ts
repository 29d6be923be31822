/** A project as files, at one committed revision. */
export interface Snapshot {
  readonly revision: number
  readonly name: string
  readonly files: readonly SnapshotFile[]
}

export interface SnapshotFile {
  /** Relative to the project's folder, such as `data/books.csv`. */
  readonly path: string
  /** The revision at which the file last changed. */
  readonly revision: number
  /** The file's text in pieces, none of which ends in the middle of a character. */
  chunks(): Iterable<string>
}
