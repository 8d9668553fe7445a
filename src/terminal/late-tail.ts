// A slow line can part a sequence for longer than anyone would wait for the Esc key. Its start has then been given up,
// and its tail must not be taken for typing. Only tails that nobody types are joined to their start again.

/** A mouse report of either kind, the start of a paste, or a key with a number. */
const WHOLE = /^\x1b\[(<\d{1,3}(;-?\d{1,5}){2}[Mm]|M[ -#@-C`a][^]{2}|\d{1,3}(;\d{1,3})?~|1;\d{1,3}[A-DFHP-S])/;
const BEGUN = /^\x1b(\[(<[-\d;]{0,17}|M([ -#@-C`a][^]?)?|[\d;]{0,7}))?$/;

/** The end of some bytes that were given up, if a tail may yet come for it. */
export function looseEnd(bytes: string): string {
  const end = bytes.slice(bytes.lastIndexOf('\x1b'));
  return BEGUN.test(end) ? end : '';
}

/** Whether `bytes` are the rest of what was given up, may become that, or are something else. */
export function tailOf(start: string, bytes: string): 'whole' | 'begun' | 'other' {
  return WHOLE.test(start + bytes) ? 'whole' : BEGUN.test(start + bytes) ? 'begun' : 'other';
}

/** Whether a tail that has only begun is a mouse report beyond doubt. */
export const isMouseTail = (start: string, bytes: string): boolean =>
  (start + bytes).startsWith('\x1b[<') && bytes.includes(';');
