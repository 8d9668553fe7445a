// A control character before words or indented text, which no number, list or diff looks like.
const LIKE_ASA = /^([01](?!st\b|x[\da-f]|e[-+\d])([A-Za-z\xc0-\uffff*=_]{2}| {2,}|\s*$)|\+ *_+[ _]*$)/i;
const LIKE_TEXT = /^([-+]?\d*[\d.,:)/%]|[-+01] \S|[-+]{2})/;

/** A line with its numbers and spacing taken out, so that page 9's heading is the same as page 10's. */
const shapeOf = (text: string): string => text.slice(0, 400).trim().replace(/\d+/g, '#').replace(/\s+/g, ' ');

const JES_SEPARATOR = /^ *!! END OF JES SPOOL FILE !!/;

/** Whether the first characters stand in a margin of their own, as the numbers and bullets of a list do. */
function hasMargin(lines: string[]): boolean {
  const indentOf = (line: string): number => line.slice(1).search(/\S|$/);
  const marked = lines.filter((line) => line[0] !== ' ');
  const margin = indentOf(marked[0] ?? '');
  const isFlush = (line: string): boolean => indentOf(line) === margin && line.length > margin + 1;
  const isInside = (line: string): boolean => indentOf(line) >= margin || line.trim() === '';
  return margin >= 1 && margin < 8 && marked.every(isFlush) && lines.every(isInside);
}

/** Whether lines start with carriage control, rather than with text that happens to begin 1, 0, - or +. */
export function looksLikeAsa(sample: string[]): boolean {
  const lines = sample.filter((line) => line !== '' && !JES_SEPARATOR.test(line));
  const starting = (pattern: RegExp): string[] => lines.filter((line) => pattern.test(line));
  const strays = starting(/^[^ 0-9A-C+\-\f]/).length;
  if (strays > lines.length / 20) return false;

  const [pages, skips, channels] = [starting(/^1/), starting(/^0/), starting(/^[2-9A-C]/)];
  const shapes = new Set(pages.map(shapeOf));
  const isHeadedAlike = pages.length >= 2 && shapes.size === 1 && pages[0] === lines[0] && LIKE_ASA.test(pages[0]);
  const isNumbered = pages.some((line) => /\S.*\bpage\W*\d+\s*$/i.test(line.slice(1)));
  // Whole pages under one heading settle it, however they are spaced and whatever channels they skip to.
  const isSure = isHeadedAlike && /[A-Za-z]{3}/.test(pages[0]) && (isNumbered || /^1\S/.test(pages[0]));
  if (isSure && strays === 0 && pages.length <= lines.length / 8 && channels.length <= lines.length / 4) return true;
  if (starting(/^ /).length === 0) return false;
  const isLong = isHeadedAlike && pages.length <= lines.length / 8;
  if (hasMargin(lines) && !isNumbered && !isLong && starting(/^\+ *_/).length === 0) return false;
  if (pages.length > lines.length * 0.4 || channels.length > Math.min(pages.length, lines.length / 10)) return false;
  if (channels.length > 0 && skips.length === 0 && pages.length < 2) return false;
  const adjacent = lines.filter((line, i) => line[0] === '1' && lines[i + 1]?.[0] === '1' && line.trim() !== '1');
  if (adjacent.length > pages.length / 5) return false;

  // A column of numbers may hold a lone 0 or 1, which is no evidence.
  const telling = (line: string): boolean => LIKE_ASA.test(line) && line.length > 1;
  const headed = pages.filter((line) => telling(line) && /[A-Za-z\xc0-\uffff]/.test(line));
  const paged = headed.length >= 2 && headed.length > pages.length / 2;
  // A shell or a run-time library may put lines of its own into a listing. Then its page headings must repeat.
  if (strays > lines.length / 200) return paged && shapes.size < pages.length && channels.length <= strays;
  if (paged) return true;
  if (headed[0] === lines[0]) return true;
  const plain = lines.filter((line) => line[0] !== ' ' && line.length > 1 && !telling(line) && LIKE_TEXT.test(line));
  const worded = lines.filter((line) => telling(line) && /[A-Za-z\xc0-\uffff_]/.test(line));
  // Page headings that start with a date or a number repeat, where the lines of a list do not.
  if (pages.length >= 2 && shapes.size === 1 && pages[0] === lines[0] && /\bpage\b/i.test(pages[0])) return true;
  return worded.length >= 2 && worded.length > plain.length;
}
