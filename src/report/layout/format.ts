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

/** Any closing tag, or an opening one that is often left unclosed. `<none>` and `<a@example.com>` are plain text. */
const MARKUP =
  /<!doctype html|<html\s|<\?xml\s|<\/[a-z][\w:.-]*\s*>|<(?:html|body|br|hr|p|li|div|table|t[dhr]|h[1-6])\s?\/?>|<[a-z][\w:-]*\s+[\w:-]+=["'@[]/i;

/** The format that the text of a page or of an export's format shows, if it shows one. */
export function formatOfText(text: string): ReportFormat | undefined {
  return MARKUP.test(text) ? 'html' : undefined;
}
