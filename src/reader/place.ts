/** A row of a document: the offset of its record, and which of the record's rows it is. */
export interface Place {
  readonly offset: number;
  readonly row: number;
}

export function comparePlaces(a: Place, b: Place): number {
  return a.offset - b.offset || a.row - b.row;
}
