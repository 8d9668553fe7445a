import { MullionError } from '../src/errors.js';
import type { KeyEvent } from '../src/terminal/events.js';
import { ALT, CTRL, keyEvent, SHIFT } from '../src/terminal/keys.js';
import { splitLines } from '../src/text/fit.js';
import { isControl, markControls } from '../src/text/marks.js';
import { didYouMean } from '../src/text/nearest.js';

type Token = { key: string; modifiers?: number } | { holds: number } | 'capsLock' | 'nothing';

const KEYS = {
  ...{ bksp: 'backspace', del: 'delete', ins: 'insert', enter: 'enter', esc: 'escape', tab: 'tab' },
  ...{ up: 'up', down: 'down', left: 'left', right: 'right', home: 'home', end: 'end' },
  ...{ pgup: 'pageup', pgdn: 'pagedown', sp: ' ', under: '_', lpar: '(', rpar: ')' },
};

const TOKENS = new Map<string, Token>([
  ...Object.entries(KEYS).map(([name, key]): [string, Token] => [name, { key }]),
  // Downwards, so that f12 is tried before f1.
  ...Array.from({ length: 12 }, (_, i): [string, Token] => [`f${12 - i}`, { key: `f${12 - i}` }]),
  ['shift', { holds: SHIFT }],
  ['ctrl', { holds: CTRL }],
  ['alt', { holds: ALT }],
  ['break', { key: 'c', modifiers: CTRL }],
  ['caps', 'capsLock'],
  // A terminal sends nothing for these.
  ['prtsc', 'nothing'],
  ['scroll', 'nothing'],
  ['numlock', 'nothing'],
]);

const NAMES = [...TOKENS.keys()];

/** A comment, which may be unclosed; a token, which may be unknown; or one character. Spaces fall between these. */
const PIECE = new RegExp(String.raw`/\*[^]*?(?:\*/|$)|_(?:${NAMES.join('|')}|[a-z\d]*)|\S`, 'giu');

function withOtherCase(letter: string): string {
  const other = letter === letter.toUpperCase() ? letter.toLowerCase() : letter.toUpperCase();
  return other.length === letter.length ? other : letter;
}

function characterKey(character: string, modifiers: number, capsLock: boolean): KeyEvent {
  const event = keyEvent(character, modifiers);
  return capsLock && event.text ? keyEvent(withOtherCase(event.text)) : event;
}

/** The keys of a macro. Throws `BAD_MACRO`, with the line and column of the first fault. */
export function parseMacro(macro: string, source = 'the macro'): KeyEvent[] {
  function fail(index: number, reason: string): never {
    const lines = splitLines(macro.slice(0, index));
    const place = `line ${lines.length}, column ${[...lines[lines.length - 1]].length + 1}`;
    throw new MullionError('BAD_MACRO', markControls(`${source}, ${place}: ${reason}`));
  }

  const keys: KeyEvent[] = [];
  const groups: { index: number; modifiers: number }[] = [];
  /** A modifier that still waits for its bracket. */
  let opening: { index: number; piece: string; holds: number } | undefined;
  let capsLock = false;
  const failForBracket = ({ index, piece }: { index: number; piece: string }): never =>
    fail(index, `${piece} needs its keys in brackets, as in ${piece}(_tab)`);

  for (const { 0: piece, index } of macro.matchAll(PIECE)) {
    const modifiers = groups.at(-1)?.modifiers ?? 0;
    if (piece.startsWith('/*')) {
      if (piece.length < 4 || !piece.endsWith('*/')) fail(index, 'this comment is never closed; end it with */');
    } else if (opening) {
      if (piece !== '(') failForBracket(opening);
      groups.push({ index, modifiers: modifiers | opening.holds });
      opening = undefined;
    } else if (piece === '(') {
      fail(index, 'a ( must follow _shift, _ctrl or _alt; write _lpar to type one');
    } else if (piece === ')') {
      if (!groups.pop()) fail(index, 'this ) closes nothing; write _rpar to type one');
    } else if (piece.startsWith('_')) {
      const token = TOKENS.get(piece.slice(1).toLowerCase());
      if (!token) {
        const cure =
          didYouMean(
            piece,
            NAMES.map((name) => `_${name}`),
          ) || '; write _under to type an underscore';
        fail(index, `${piece.slice(0, 20)} is not a token${cure}`);
      }
      if (token === 'capsLock') capsLock = !capsLock;
      else if (token === 'nothing') continue;
      else if ('holds' in token) opening = { index, piece, holds: token.holds };
      else keys.push(keyEvent(token.key, modifiers | (token.modifiers ?? 0)));
    } else if (isControl(piece.codePointAt(0) ?? 0)) {
      fail(index, 'a control character cannot be typed; use a token such as _esc');
    } else {
      keys.push(characterKey(piece, modifiers, capsLock));
    }
  }
  if (opening) failForBracket(opening);
  if (groups.length > 0) fail(groups[groups.length - 1].index, 'this ( is never closed');
  return keys;
}
