export type { ReadOptions } from './read-options.js';
export type { Format } from './layout.js';
export { type Line, readLines, type ReadLinesOptions } from './read-lines.js';
export type { Input as ReadInput } from './source/source.js';
