import type { KeyEvent } from './events.js';
import { ALT, CTRL, keyEvent, keyForCode, SHIFT } from './keys.js';

// The protocol numbers the keypad from here.
const KEYPAD_START = 57399;
const KEYPAD = [...'0123456789./*-+', 'enter', '=', ',', 'left', 'right', 'up', 'down', 'pageup', 'pagedown'];
KEYPAD.push('home', 'end', 'insert', 'delete');

/** The keys of a US keyboard that are not letters, and what each gives with Shift. */
const US_KEYS = "`1234567890-=[]\\;',./";
const US_SHIFTED = '~!@#$%^&*()_+{}|:"<>?';

function keyOf(code: number, modifiers: number): KeyEvent | undefined {
  const keypad = KEYPAD[code - KEYPAD_START];
  if (keypad) return keyEvent(keypad, modifiers);
  if (code >= 0xd800 && code <= 0xf8ff) return undefined;
  // Without the protocol Ctrl-/ and Ctrl-- both arrive as Ctrl-_, and Ctrl-H, I, M and [ as other keys.
  if (modifiers & CTRL && (code === 0x2f || code === 0x2d)) return keyEvent('_', modifiers);
  const alias = modifiers === CTRL && 'hijm['.includes(String.fromCharCode(code)) && code < 0x80;
  return alias ? keyForCode(code & 0x1f) : keyForCode(code, modifiers);
}

function usKey(base: number, modifiers: number): KeyEvent | undefined {
  const shifted = modifiers & SHIFT ? US_SHIFTED[US_KEYS.indexOf(String.fromCharCode(base))] : undefined;
  return keyOf(shifted?.charCodeAt(0) ?? base, modifiers);
}

/** Latin letters and their marks end at U+036F. */
const isOtherScript = (code: number): boolean => code >= 0x370 && code < 0xd800;

/** A key of the kitty protocol: its own code, the one that Shift gives it, and the key in its place on a US keyboard. */
export function kittyKey([code, shifted, base]: readonly number[], modifiers: number): KeyEvent | undefined {
  if (!code) return undefined;
  const own = keyOf((modifiers & SHIFT && shifted) || code, modifiers);
  // In a Latin layout, such as Dvorak, a shortcut goes by the letter and not by the place.
  const latin = base && isOtherScript(code) && modifiers & (CTRL | ALT) ? usKey(base, modifiers) : undefined;
  if (!latin) return own;
  // Alt and a Cyrillic letter may be a menu's hotkey, so that is tried first.
  return modifiers & CTRL || !own ? latin : { ...own, latinName: latin.name };
}
