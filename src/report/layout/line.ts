import { isNumber } from '../../tables/numbers.js';
import { pad, takeColumns } from '../../text/fit.js';
import { startsLikeFormula } from '../../text/formula.js';
import { textWidth } from '../../text/graphemes.js';
import { EXPONENT_CODE } from '../query/meaning.js';
import { delimiterOf } from './delimiter.js';
import type { ReportFormat } from './format.js';
import type { LineWriter } from './printer.js';

/** A place in a line that a value fills. */
export interface Slot {
  text(): string;
  /** A fixed number of columns, and what to do when a number needs more. */
  fixed?: { length: number; overflow(number: string): never };
}

/** A line of a script: its own text, and its slots. */
export type Pieces = (string | Slot)[];

type Render = () => string;

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

const asciiTable = (pattern: RegExp): Uint8Array =>
  Uint8Array.from({ length: 128 }, (_, code) => Number(pattern.test(String.fromCharCode(code))));

/** Most values start with one of the first and have only the second. They need neither quotes nor an apostrophe. */
const [HARMLESS_START, HARMLESS] = [asciiTable(/\w/), asciiTable(/[^"\r\n,;\t]/)];

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

/** A leading apostrophe makes a spreadsheet show the cell as text. */
function defuse(text: string): string {
  return startsLikeFormula(text) && !isNumber(text) ? `'${text}` : text;
}

function fit(text: string, { length, overflow }: NonNullable<Slot['fixed']>): string {
  if (!isNumber(text)) return pad(takeColumns(text.replace(/\r\n|[\t-\r]/g, ' '), length), length);
  const number = text.trim();
  if (textWidth(number) > length) return overflow(number);
  return pad(number, length, EXPONENT_CODE.test(number) ? 'left' : 'right');
}

function renderSlot({ text, fixed }: Slot, prepare?: (text: string) => string): Render {
  const prepared = prepare ? () => prepare(text()) : text;
  return fixed ? () => fit(prepared(), fixed) : prepared;
}

function joined(parts: (string | Render)[]): Render {
  const filled = parts.filter((part) => part !== '');
  if (filled.length === 1 && typeof filled[0] !== 'string') return filled[0];
  return () => {
    let text = '';
    for (const part of filled) text += typeof part === 'string' ? part : part();
    return text;
  };
}

function mapSlots(pieces: Pieces, render: (slot: Slot) => Render): Render {
  return joined(pieces.map((piece) => (typeof piece === 'string' ? piece : render(piece))));
}

const inQuotes = (text: string): string => `"${text.replaceAll('"', '""')}"`;

/** Splits a line at its delimiter, but not within the script's own quotes. Each cell starts and ends with text. */
function splitCells(pieces: Pieces, delimiter: string): Pieces[] {
  const cells: Pieces[] = [[]];
  let text = '';
  let isQuoted = false;
  for (const piece of pieces) {
    if (typeof piece !== 'string') {
      cells[cells.length - 1].push(text, piece);
      text = '';
      continue;
    }
    for (let at = 0; at < piece.length; at++) {
      const cell = cells[cells.length - 1];
      if (!isQuoted && piece.startsWith(delimiter, at)) {
        cell.push(text);
        cells.push([]);
        [text, at] = ['', at + delimiter.length - 1];
        continue;
      }
      text += piece[at];
      // A quote counts only in a cell that starts with one.
      if (piece[at] === '"' && /^ *"/.test(cell.length === 0 ? text : String(cell[0]))) isQuoted = !isQuoted;
    }
  }
  cells[cells.length - 1].push(text);
  return cells;
}

/** The whole cell is quoted when it needs to be, since it may hold several values and text between them. */
function renderCell(cell: Pieces, delimiter: string, isSheet: boolean): Render {
  const [first, last] = [String(cell[0]), String(cell.at(-1))];
  if (cell.length === 1) return () => first;
  const isQuoted = /^ *"/.test(first) && /" *$/.test(last);
  // Any value may come first in its cell, if those before it are blank. Text of the script's own rules that out.
  const isExposed = isSheet && /^[ "]*$/.test(first);
  const isAlone = cell.length === 3;
  const guard = isExposed && isAlone ? defuse : undefined;
  const guardWhole = (render: Render): Render => (isExposed && !isAlone ? () => defuse(render()) : render);

  if (isQuoted) {
    const [opening, closing] = [first.slice(0, first.indexOf('"') + 1), last.slice(last.lastIndexOf('"'))];
    const inner = mapSlots(
      [first.slice(opening.length), ...cell.slice(1, -1), last.slice(0, -closing.length)],
      (slot) => {
        const render = renderSlot(slot, guard);
        return () => render().replaceAll('"', '""');
      },
    );
    return joined([opening, guardWhole(inner), closing]);
  }
  // In plain text, the spaces around a delimiter are layout.
  const [before, after] = isSheet ? ['', ''] : [first.trim() === '' ? first : '', last.trim() === '' ? last : ''];
  const inner = [first.slice(before.length), ...cell.slice(1, -1), last.slice(after.length)];
  const render = guardWhole(mapSlots(inner, (slot) => renderSlot(slot, guard)));
  // A spreadsheet may split at a comma, a semicolon or a tab, whichever the script meant.
  const special = isSheet ? /["\r\n]|[,;\t]\s*[-=+@]/ : /^"|[\r\n]/;
  const quoted = (): string => {
    const text = render();
    return text.includes(delimiter) || special.test(text) ? inQuotes(text) : text;
  };
  return joined([before, quoted, after]);
}

/** A cell that is one value and nothing else is copied as it is, whenever that is harmless. */
function writeCells(cells: Pieces[], delimiter: string, isSheet: boolean): LineWriter {
  const renders = cells.map((cell) => renderCell(cell, delimiter, isSheet));
  const [isUsual, code] = [/^[,;\t]$/.test(delimiter), delimiter.charCodeAt(0)];
  const values = cells.map(([first, slot, last, ...more]) =>
    first === '' && last === '' && more.length === 0 && typeof slot === 'object' && !slot.fixed && isUsual
      ? slot
      : undefined,
  );
  return (sheet) => {
    for (let i = 0; i < cells.length; i++) {
      if (i > 0 && isUsual) sheet.addAscii(code);
      else if (i > 0) sheet.add(delimiter);
      const text = values[i]?.text();
      if (!text || !HARMLESS_START[text.charCodeAt(0)] || !sheet.addIfAll(text, HARMLESS)) sheet.add(renders[i]());
    }
  };
}

const writing =
  (render: Render): LineWriter =>
  (sheet) =>
    sheet.add(render());

/** Prepares a line for printing, with its values made safe for the format. In prose, text is never quoted. */
export function compileLine(pieces: Pieces, format: ReportFormat, { isProse }: { isProse: boolean }): LineWriter {
  const slots = pieces.filter((piece) => typeof piece !== 'string');
  if (format === 'html') {
    const escaped =
      (render: Render): Render =>
      () =>
        escapeHtml(render());
    return writing(mapSlots(pieces, (slot) => escaped(renderSlot(slot))));
  }
  if (slots.length === 0 || (isProse && format === 'text'))
    return writing(mapSlots(pieces, (slot) => renderSlot(slot)));

  const texts = pieces.filter((piece) => typeof piece === 'string');
  const delimiter = delimiterOf(
    texts,
    format,
    slots.some((slot) => slot.fixed),
  );
  if (delimiter === undefined) {
    const onOneLine = (text: string): string => (/[\r\n]/.test(text) ? inQuotes(text) : text);
    return writing(mapSlots(pieces, (slot) => renderSlot(slot, slot.fixed ? undefined : onOneLine)));
  }
  return writeCells(splitCells(pieces, delimiter), delimiter, format !== 'text');
}
