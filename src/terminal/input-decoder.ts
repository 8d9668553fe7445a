import type { InputEvent, KeyEvent } from './events.js';
import { ALT, keyEvent, keyForCode, SHIFT } from './keys.js';
import { isMouseTail, looseEnd, tailOf } from './late-tail.js';
import { csiEvent, mouseEvent, ss3Event } from './sequences.js';

const ESC = '\x1b';
const PASTE_START = '\x1b[200~';
const PASTE_END = '\x1b[201~';

// In milliseconds. A lone ESC may be the key, and must feel quick. The start of a sequence is almost never typed.
const WAIT_AFTER_ESC = 50;
const WAIT_IN_SEQUENCE = 1000;
// What may be the tail of a sequence may also be a [ or a digit that was typed after Esc.
const WAIT_IN_TAIL = 150;

/** How many bytes were understood, and what they meant. Undefined when more are needed. */
type Step = [length: number, event?: InputEvent] | undefined;

/** Turns a terminal's bytes into events, however the reads are split. */
export class InputDecoder {
  /** Bytes that are not yet a whole event, one character for each. */
  #pending = '';
  #pasted: string[] | undefined;
  /** The start of a sequence that was given up, until the next bytes show whether they are its tail. */
  #givenUp = '';
  /** Whether the pending ESC has waited too long to be Alt, though it may still start a mouse report. */
  #overdue = false;

  /**
   * `ownKeys` are sequences that mean something else on this terminal. `escapeIsAlt`: ESC may precede a sequence.
   * `kittyKeys`: the terminal follows the kitty protocol, which otherwise shows at its first key of that kind.
   */
  constructor(
    private readonly ownKeys: ReadonlyMap<string, KeyEvent> = new Map(),
    private readonly escapeIsAlt = false,
    private kittyKeys = false,
  ) {}

  get inPaste(): boolean {
    return this.#pasted !== undefined;
  }

  /** How long to wait for the rest of what has begun before calling `giveUp`, if anything has. */
  get patience(): number | undefined {
    if (this.#pending === '' && !this.inPaste) return undefined;
    if (this.#givenUp) return (this.#givenUp + this.#pending).includes('<') ? WAIT_IN_SEQUENCE : WAIT_IN_TAIL;
    const mayBeKey = /^\x1b{1,2}[^[O]?$/.test(this.#pending) || this.ownKeys.has(this.#pending);
    return mayBeKey && !this.inPaste ? WAIT_AFTER_ESC : WAIT_IN_SEQUENCE;
  }

  push(bytes: Uint8Array): InputEvent[] {
    const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
    const escape = this.#overdue && text[0] !== '[' ? this.#decode(true) : [];
    this.#overdue = false;
    this.#pending += text;
    return this.#awaitsTail() ? escape : escape.concat(this.#decode(false));
  }

  /** Like `giveUp`, while the mouse is reported: a lone ESC gets a second wait, in which only `[` continues it. */
  giveUpSlowly(): InputEvent[] {
    if (this.#overdue || this.#pending !== ESC || this.inPaste) return this.giveUp();
    this.#overdue = true;
    return [];
  }

  /** Takes what has come as all there is. */
  giveUp(): InputEvent[] {
    this.#overdue = false;
    if (this.#givenUp && isMouseTail(this.#givenUp, this.#pending)) {
      this.#givenUp += this.#pending;
      this.#pending = '';
    }
    if (this.#pending !== '') this.#givenUp = this.inPaste ? '' : looseEnd(this.#pending);
    return this.#decode(true);
  }

  #awaitsTail(): boolean {
    if (!this.#givenUp) return false;
    const tail = tailOf(this.#givenUp, this.#pending);
    if (tail === 'begun') return true;
    if (tail === 'whole') this.#pending = this.#givenUp + this.#pending;
    this.#givenUp = '';
    return false;
  }

  #decode(final: boolean): InputEvent[] {
    const events: InputEvent[] = [];
    while (this.#pending !== '' || (final && this.#pasted)) {
      const step = this.#pasted ? this.#paste(this.#pasted, final) : this.#next(this.#pending, final);
      if (!step) break;
      this.#pending = this.#pending.slice(step[0]);
      if (step[1]) events.push(step[1]);
    }
    return events;
  }

  #paste(parts: string[], final: boolean): Step {
    const bytes = this.#pending;
    const end = bytes.indexOf(PASTE_END);
    if (end < 0 && !final) {
      const certain = bytes.length - PASTE_END.length;
      if (certain <= 0) return undefined;
      parts.push(bytes.slice(0, certain));
      return [certain];
    }
    this.#pasted = undefined;
    parts.push(end < 0 ? bytes : bytes.slice(0, end));
    const text = Buffer.from(parts.join(''), 'latin1').toString().replace(/\r\n?/g, '\n');
    return [end < 0 ? bytes.length : end + PASTE_END.length, { type: 'paste', text }];
  }

  #next(bytes: string, final: boolean): Step {
    let own: Step;
    for (const [sequence, key] of this.ownKeys) {
      if (!final && sequence.length > bytes.length && sequence.startsWith(bytes)) return undefined;
      if (bytes.startsWith(sequence) && sequence.length > (own?.[0] ?? 0)) own = [sequence.length, key];
    }
    if (own) return own;
    if (bytes[0] !== ESC) return character(bytes, 0, 0, final);
    if (bytes.startsWith(PASTE_START)) {
      this.#pasted = [];
      return [PASTE_START.length];
    }
    this.kittyKeys ||= /^\x1b\[\d[\d:;]*u/.test(bytes);
    if (bytes[1] !== ESC) return escaped(bytes, 0, final, this.kittyKeys);
    if (this.escapeIsAlt && /^\x1b\x1b($|[[O])/.test(bytes)) {
      const step = escaped(bytes.slice(1), ALT, final, this.kittyKeys);
      if (!step) return undefined;
      if (step[0] > 2 && step[1]?.type === 'key') return [step[0] + 1, step[1]];
    }
    return [1, keyEvent('escape')];
  }
}

/** One UTF-8 character at `start`. */
function character(bytes: string, start: number, modifiers: number, final: boolean): Step {
  const lead = bytes.charCodeAt(start);
  if (lead < 0x80) return [start + 1, keyForCode(lead, modifiers)];
  const length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  const encoded = bytes.slice(start, start + length);
  if (!final && encoded.length < length && /^[\xc2-\xf4][\x80-\xbf]*$/.test(encoded)) return undefined;
  const code = Buffer.from(encoded, 'latin1').toString().codePointAt(0) ?? 0xfffd;
  // What is not UTF-8 comes from a terminal with an 8-bit set, most likely Latin-1.
  if (code === 0xfffd && encoded !== '\xef\xbf\xbd') return [start + 1, keyForCode(lead, modifiers)];
  return [start + length, keyForCode(code, modifiers)];
}

type Meaning = (parts: string[], alt: number, kitty: boolean) => InputEvent | undefined;

/** Each kind of sequence: the whole of it, the start of it, and its meaning. */
const SEQUENCES: [whole: RegExp, start: RegExp, meaning: Meaning][] = [
  [
    /^\x1b\[M([^])([^])([^])/,
    /^\x1b\[M[^]{0,2}$/,
    ([, code, col, row]) => mouseEvent(code.charCodeAt(0) - 32, col.charCodeAt(0) - 32, row.charCodeAt(0) - 32, false),
  ],
  // F1 to F5 on the Linux console.
  [/^\x1b\[\[([A-E])/, /^\x1b\[\[$/, ([, letter], alt) => keyEvent(`f${letter.charCodeAt(0) - 0x40}`, alt)],
  // rxvt ends a key with $, which elsewhere is not the end of a sequence.
  [/^\x1b\[(\d{1,2})\$/, /^\x1b\[$/, ([, number], alt) => csiEvent(number, '$', alt)],
  [
    /^\x1b\[([ -?]{0,64})([@-~])/,
    /^\x1b\[[ -?]{0,64}$/,
    ([, parameters, end], alt, kitty) => csiEvent(parameters, end, alt, kitty),
  ],
  [/^\x1bO([\d;]{0,4})([@-~])/, /^\x1bO[\d;]{0,4}$/, ([, parameters, end], alt) => ss3Event(parameters, end, alt)],
  // The reply to some other program's question.
  [
    /^\x1b[\]P_][\d>!G][ -~]{0,999}(\x07|\x1b\\)/,
    /^\x1b[\]P_]([\d>!G][ -~]{0,999}\x1b?)?$/,
    (): undefined => undefined,
  ],
];

/** Whatever starts with one ESC. */
function escaped(bytes: string, alt: number, final: boolean, kitty: boolean): Step {
  if (bytes.length === 1) return final ? [1, keyEvent('escape')] : undefined;
  // The place in an old mouse report is two bytes that look like text.
  if (final && /^\x1b\[M[^]{0,2}$/.test(bytes)) return [bytes.length];
  for (const [whole, start, meaning] of SEQUENCES) {
    const parts = whole.exec(bytes);
    if (parts) return [parts[0].length, meaning(parts, alt, kitty)];
    if (!final && start.test(bytes)) return undefined;
  }
  // A sequence that broke off is dropped, so that its digits are not taken for typing.
  const broken = /^\x1b\[[ -?]{1,64}/.exec(bytes);
  if (broken) return [broken[0].length];
  // The Linux console's Shift-Tab.
  return bytes[1] === '\t' ? [2, keyEvent('tab', SHIFT)] : character(bytes, 1, ALT, final);
}
