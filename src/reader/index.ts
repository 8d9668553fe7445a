export type { ReadOptions } from './read-options.js';
export { extract, type ExtractedTable, type ExtractOptions, type TableSummary } from './extract/extract.js';
export type { TotalsSummary } from './structure/table-reader.js';
export type { Template, TemplateColumn, TemplateGroup } from './structure/template.js';
export type { TotalCheck } from './structure/totals.js';
export type { Format } from './layout.js';
export { type Line, readLines, type ReadLinesOptions } from './read-lines.js';
export type { Input as ReadInput } from './source/source.js';
