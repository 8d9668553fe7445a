import { checkArgument, STRING } from '../arguments.js';
import { MullionError } from '../errors.js';
import { isControl } from '../text/marks.js';
import { didYouMean } from '../text/nearest.js';
import type { KeyEvent } from './events.js';

// As terminals number them.
export const SHIFT = 1;
export const ALT = 2;
export const CTRL = 4;

const MODIFIERS: Record<string, number> = { shift: SHIFT, alt: ALT, meta: ALT, ctrl: CTRL, control: CTRL };

/** Each named key, and how a menu or a help screen spells it. */
const LABELS = new Map([
  ...'Enter Tab Space Backspace Up Down Left Right Home End'.split(' ').map((key) => [key.toLowerCase(), key] as const),
  ['escape', 'Esc'],
  ['insert', 'Ins'],
  ['delete', 'Del'],
  ['pageup', 'PgUp'],
  ['pagedown', 'PgDn'],
  ...Array.from({ length: 12 }, (_, i) => [`f${i + 1}`, `F${i + 1}`] as const),
]);

const isCharacter = (key: string): boolean => key.length === ((key.codePointAt(0) ?? 0) > 0xffff ? 2 : 1);

/** A few letters, such as ß, become two in the other case, and two are not a key. */
const recased = (key: string, other: string): string => (isCharacter(other) ? other : key);

/** The event for a character or a named key. With Ctrl or Alt, a letter's case does not count. */
export function keyEvent(key: string, modifiers = 0): KeyEvent {
  if (key === ' ' || key === 'space') {
    if ((modifiers & ~SHIFT) === 0) return { type: 'key', name: 'space', text: ' ' };
    key = 'space';
  } else if (isCharacter(key)) {
    if ((modifiers & ~SHIFT) === 0) {
      const text = modifiers ? recased(key, key.toUpperCase()) : key;
      return { type: 'key', name: text, text };
    }
    key = recased(key, key.toLowerCase());
    modifiers &= ~SHIFT;
  }
  const prefix = (modifiers & CTRL ? 'ctrl+' : '') + (modifiers & ALT ? 'alt+' : '');
  return { type: 'key', name: prefix + (modifiers & SHIFT ? 'shift+' : '') + key };
}

const CONTROL_KEYS: Record<number, string> = {
  0x08: 'backspace',
  0x09: 'tab',
  // Enter arrives as a line feed when it was typed before raw mode began.
  0x0a: 'enter',
  0x0d: 'enter',
  0x1b: 'escape',
  0x7f: 'backspace',
};

/** The key that sends this code point, if any does. */
export function keyForCode(code: number, modifiers = 0): KeyEvent | undefined {
  if (code in CONTROL_KEYS) return keyEvent(CONTROL_KEYS[code], modifiers);
  if (code < 0x20) return keyEvent(code === 0 ? ' ' : String.fromCharCode(code + 0x40), modifiers | CTRL);
  return isControl(code) || code > 0x10ffff ? undefined : keyEvent(String.fromCodePoint(code), modifiers);
}

/** Reads a key as people write it: `ctrl+s`, `Ctrl-S`, `Esc`, `PgDn`, `?`. */
export function parseKey(spelling: string): KeyEvent {
  checkArgument('a key', spelling, STRING);
  let modifiers = 0;
  const key = spelling.replace(/(shift|alt|meta|ctrl|control)[+-](?=.)/giy, (_, modifier: string) => {
    modifiers |= MODIFIERS[modifier.toLowerCase()];
    return '';
  });
  const character = isCharacter(key) && keyForCode(key.codePointAt(0) ?? 0, modifiers);
  if (character) return character;
  const word = key.toLowerCase().replace(/^return$/, 'enter');
  for (const [name, label] of LABELS) {
    if (word === name || word === label.toLowerCase()) return keyEvent(name, modifiers);
  }
  throw new MullionError('BAD_OPTION', `"${spelling}" is not a key${didYouMean(key, LABELS.keys())}`);
}

/** A key as a menu or a help screen shows it: `Ctrl-S`, `PgDn`. */
export function keyLabel(spelling: string): string {
  const parts = parseKey(spelling).name.split(/\+(?=.)/);
  if (parts.length === 1) return LABELS.get(parts[0]) ?? parts[0];
  return parts.map((part) => LABELS.get(part) ?? part[0].toUpperCase() + part.slice(1)).join('-');
}
