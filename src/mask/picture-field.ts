import { truncate } from '../text/fit.js';
import { graphemes } from '../text/graphemes.js';
import { didYouMean } from '../text/nearest.js';
import { DECIMAL_SCALE, HEX_SCALE, type Scale } from './scale.js';
import { EMPTY_SLOT, isRefusal } from './field.js';
import type { Edit, Finished, Form, Refusal } from './field.js';
import { isWordCharacter, type Letter, letterFor } from './letters.js';
import { badMask, isOneOf, spell, tokenize, type Token } from './picture-syntax.js';
import { SlotField, type Contents, type Part } from './slot-field.js';

/** A place where an answer may end: before an optional tail, or at the end of the picture. */
interface Ending {
  cells: number;
  slots: number;
}

/** How many of the characters from `at` stand for these literals; undefined when they do not match. */
type LiteralRule = (literals: string[], characters: string[], at: number, next?: Letter) => number | undefined;

const withLiterals: LiteralRule = (literals, characters, at) => {
  const given = characters.slice(at, at + literals.length);
  return given.every((character, i) => character === literals[i]) ? given.length : undefined;
};

const withoutLiterals: LiteralRule = () => 0;

/** Some of the literals, or other punctuation in their place, as in 555.123.4567 for a telephone number. */
const withAnyPunctuation: LiteralRule = (literals, characters, at, next) => {
  let used = 0;
  for (const literal of literals) {
    if (characters[at + used]?.toLowerCase() === literal.toLowerCase()) used++;
  }
  const mark = characters[at + used];
  const isBetweenParts = used < literals.length && at > 0 && at + used + 1 < characters.length;
  return isBetweenParts && /^[ ./:-]$/.test(mark) && (used === 0 || !next?.accepts(mark)) ? used + 1 : used;
};

/** What to write in place of a picture with an unknown letter. */
function cure(picture: string, letter: string): string {
  const lower = picture.toLowerCase();
  const kind = /^([a-z]+):(.*)$/.exec(lower);
  if (/^(?=.*h)[hms:. [\]]+(tt)?$/.test(lower)) return `; did you mean time:${lower}?`;
  if (/^(?=.*m)(?=.*y)[dmy/. -]+$/.test(lower)) return `; did you mean date:${lower}?`;
  const [name, rest] = kind ? kind.slice(1) : [lower, ''];
  const examples = { date: 'dd/mm/yyyy', time: 'hh:mm', num: '###,###.##' };
  for (const [known, example] of Object.entries(examples)) {
    if (name.startsWith(known) || didYouMean(name, [known])) return `; did you mean ${known}:${rest || example}?`;
  }
  return `; write \\${letter} for the letter itself, or one of X x ! L a A l 9 # E K B Y for a slot`;
}

function parsePicture(picture: string, tokens: Token[]): { parts: Part[]; trail: string[]; endings: Ending[] } {
  const parts: Part[] = [];
  const endings: Ending[] = [];
  const open: Token[] = [];
  const size = { cells: 0, slots: 0 };
  let lead: string[] = [];
  let closed = false;
  for (const token of tokens) {
    const { text, escaped, position } = token;
    const where = `${text} at position ${position}`;
    if (isOneOf(token, '[')) {
      open.push(token);
      endings.push({ ...size });
      closed = false;
    } else if (isOneOf(token, ']')) {
      if (!open.pop()) throw badMask(picture, `${where} closes nothing; \\] is the bracket itself`);
      if (endings.at(-1)?.slots === size.slots) throw badMask(picture, `${where} closes a tail that has no slot`);
      closed = true;
    } else {
      if (closed) throw badMask(picture, `${where} follows an optional tail, which must come last`);
      const letter = escaped ? undefined : letterFor(text);
      const last = parts.at(-1);
      size.cells++;
      if (letter) {
        size.slots++;
        if (last?.letter === letter && lead.length === 0) last.size++;
        else parts.push({ lead, size: 1, letter, placeholder: '_' });
        lead = [];
      } else if (!escaped && text.toLowerCase() !== text.toUpperCase()) {
        throw badMask(picture, `unknown letter ${where}${cure(picture, text)}`);
      } else {
        lead.push(text);
      }
    }
  }
  if (open.length > 0) throw badMask(picture, `[ at position ${open[0].position} is never closed; add ]`);
  if (parts.length === 0) throw badMask(picture, 'it has no slot to type in; 9 takes a digit and X any character');
  return { parts, trail: lead, endings: [...endings, size] };
}

/** Only a picture that spells a number has an order. */
function scaleOf(tokens: Token[], raw: boolean): Scale | undefined {
  const shape = tokens.map(({ text, escaped }) => (escaped ? '\\' : text.replace(/[[\]]/, ''))).join('');
  if (/^K+$/.test(shape)) return HEX_SCALE;
  return (raw ? /^[9#E]+$/ : /^[9#E]+(\.[9#E]+)?$/).test(shape) ? DECIMAL_SCALE : undefined;
}

/** A field with one slot for each letter of its picture. */
export class PictureField extends SlotField {
  readonly hint: string;
  readonly scale: Scale | undefined;
  private readonly endings: Ending[];

  constructor(
    picture: string,
    private readonly raw: boolean,
  ) {
    const tokens = tokenize(picture);
    const { parts, trail, endings } = parsePicture(picture, tokens);
    super(parts, trail);
    this.endings = endings;
    this.hint = truncate(tokens.length > 40 ? picture : spell(tokens), 40);
    this.scale = scaleOf(tokens, raw);
  }

  read(text: string, form: Form): Edit {
    const exact = this.readExactly(text, form);
    const edit = isRefusal(exact) && text.trim() !== text ? this.readExactly(text.trim(), form) : exact;
    if (!isRefusal(edit) || this.takesSpaces || !text.includes(' ')) return edit;
    // People group a card number's digits as they please. Its spaces are dropped only if the rest fills every slot.
    const closed = this.readExactly(text.replaceAll(' ', ''), form);
    return isRefusal(closed) || closed.text.includes(EMPTY_SLOT) ? edit : closed;
  }

  finish(text: string): Finished | Refusal {
    const contents = this.contents(text);
    const slots = contents.flat();
    const ending = this.endings.find((candidate) => candidate.slots === slots.length);
    const shown = this.layOut(contents).slice(0, ending?.cells).join('');
    if (!ending || shown.includes(EMPTY_SLOT)) return `incomplete; expected ${this.hint}`;
    return { value: this.raw ? slots.join('') : shown, shown };
  }

  protected separates(): boolean {
    return false;
  }

  private readExactly(text: string, form: Form): Edit {
    const characters = graphemes(text);
    const [literal, bare, loose] = [withLiterals, withoutLiterals, withAnyPunctuation].map((rule) =>
      this.distribute(characters, rule),
    );
    const isComplete = (edit: Edit): boolean => !isRefusal(edit) && !isRefusal(this.finish(edit.text));
    if (this.raw && form === 'answer' && isComplete(bare)) return bare;
    // With its punctuation in place, "ab-c" is an unfinished XX-XX and not four characters for its slots.
    if (!isRefusal(literal) && !characters.every(isWordCharacter)) return literal;
    const readings = [literal, bare, loose];
    return readings.find(isComplete) ?? readings.find((edit) => !isRefusal(edit)) ?? loose;
  }

  private distribute(characters: string[], skip: LiteralRule): Edit {
    const misfit = `expected ${this.hint}`;
    const contents: Contents = [];
    let at = 0;
    for (const [index, { lead, size, letter }] of this.parts.entries()) {
      const skipped = skip(lead, characters, at, letter);
      if (skipped === undefined) return misfit;
      const content: string[] = [];
      for (at += skipped; content.length < size && at < characters.length; at++) {
        if (!this.accepts(index, characters[at])) return `${letter.refusal}; ${misfit}`;
        content.push(...this.slotsFor(index, characters[at]));
      }
      if (content.length > size) return `too long; ${misfit}`;
      contents.push(content);
    }
    if (at + (skip(this.trail, characters, at) ?? 0) < characters.length) return `too long; ${misfit}`;
    const state = this.stateAtEnd(this.forced(contents));
    return this.holds(state.text) ? state : misfit;
  }
}
