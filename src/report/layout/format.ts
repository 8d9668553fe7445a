import { extname } from 'node:path';

/** What the output is, which decides how values are made safe in it. */
export type ReportFormat = 'text' | 'csv' | 'tsv' | 'html';

export const FORMATS: readonly ReportFormat[] = ['text', 'csv', 'tsv', 'html'];

const BY_EXTENSION = new Map<string, ReportFormat>([
  ['.txt', 'text'],
  ['.csv', 'csv'],
  ['.tsv', 'tsv'],
  ['.tab', 'tsv'],
  ['.html', 'html'],
  ['.htm', 'html'],
  ['.xhtml', 'html'],
  ['.xml', 'html'],
  ['.svg', 'html'],
]);

/** The format that a file's name promises, if it promises one. */
export function formatOfFile(path: string | undefined): ReportFormat | undefined {
  return BY_EXTENSION.get(extname(path ?? '').toLowerCase());
}
