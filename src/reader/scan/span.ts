/** The bytes from one offset up to another. */
export interface Span {
  from: number;
  to: number;
}
