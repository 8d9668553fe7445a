import type { InputEvent, KeyEvent, MouseEvent } from './events.js';
import { ALT, CTRL, keyEvent, keyForCode, SHIFT } from './keys.js';

const LETTER_KEYS: Record<string, string> = {
  A: 'up',
  B: 'down',
  C: 'right',
  D: 'left',
  H: 'home',
  F: 'end',
  P: 'f1',
  Q: 'f2',
  R: 'f3',
  S: 'f4',
};

const NUMBERED_KEYS: Record<number, string> = {
  ...{ 1: 'home', 2: 'insert', 3: 'delete', 4: 'end', 5: 'pageup', 6: 'pagedown', 7: 'home', 8: 'end' },
  ...{ 11: 'f1', 12: 'f2', 13: 'f3', 14: 'f4', 15: 'f5', 17: 'f6', 18: 'f7', 19: 'f8', 20: 'f9', 21: 'f10' },
  ...{ 23: 'f11', 24: 'f12' },
};

// rxvt, PuTTY and the Linux console send Shift and a function key as a VT220's F13 to F20.
const SHIFTED_KEYS: Record<number, string> = {
  25: 'f3',
  26: 'f4',
  28: 'f5',
  29: 'f6',
  31: 'f7',
  32: 'f8',
  33: 'f9',
  34: 'f10',
};

// rxvt ends a numbered key with its modifiers.
const NUMBERED_ENDINGS: Record<string, number> = { '~': 0, $: SHIFT, '^': CTRL, '@': CTRL | SHIFT };

// The kitty protocol numbers the keypad from here.
const KITTY_KEYPAD_START = 57399;
const KITTY_KEYPAD = [...'0123456789./*-+', 'enter', '=', ',', 'left', 'right', 'up', 'down', 'pageup', 'pagedown'];
KITTY_KEYPAD.push('home', 'end', 'insert', 'delete');

const BUTTONS = ['left', 'middle', 'right', 'left'] as const;
const WHEELS = ['wheelUp', 'wheelDown', 'wheelLeft', 'wheelRight'] as const;

/** A mouse report, whose position counts from 1. */
export function mouseEvent(code: number, col: number, row: number, released: boolean): MouseEvent | undefined {
  const moved = (code & 32) !== 0;
  const wheel = (code & 64) !== 0;
  const noButton = !wheel && (code & 3) === 3;
  if (code < 0 || code >= 128 || (moved && noButton) || (wheel && released)) return undefined;
  return {
    type: 'mouse',
    action: wheel ? 'wheel' : released || noButton ? 'release' : moved ? 'drag' : 'press',
    button: (wheel ? WHEELS : BUTTONS)[code & 3],
    row: row - 1,
    col: col - 1,
    clicks: 1,
    shift: (code & 4) !== 0,
    alt: (code & 8) !== 0,
    ctrl: (code & 16) !== 0,
  };
}

function modifiersOf(parameter: number | undefined): number {
  const bits = Math.max(0, (parameter || 1) - 1);
  // Bit 8 is Meta in xterm. Higher bits are the locks of the kitty protocol.
  return (bits & 7) | (bits & 8 ? ALT : 0);
}

function kittyKey(code: number, modifiers: number): KeyEvent | undefined {
  const keypad = KITTY_KEYPAD[code - KITTY_KEYPAD_START];
  if (keypad) return keyEvent(keypad, modifiers);
  if (code >= 0xd800 && code <= 0xf8ff) return undefined;
  // Without the protocol Ctrl-/ and Ctrl-- both arrive as Ctrl-_, and Ctrl-H, I, M and [ as other keys.
  if (modifiers & CTRL && (code === 0x2f || code === 0x2d)) return keyEvent('_', modifiers);
  const alias = modifiers === CTRL && 'hijm['.includes(String.fromCharCode(code)) && code < 0x80;
  return alias ? keyForCode(code & 0x1f) : keyForCode(code, modifiers);
}

/** What `ESC [`, these parameters and this final character mean. */
export function csiEvent(parameters: string, final: string, alt: number): InputEvent | undefined {
  const mouse = /^<(\d{1,3});(-?\d{1,5});(-?\d{1,5})$/.exec(parameters);
  if (mouse && /m/i.test(final)) return mouseEvent(Number(mouse[1]), Number(mouse[2]), Number(mouse[3]), final === 'm');
  if (!/^[\d;:]*$/.test(parameters)) return undefined;

  const [first, second, third] = parameters.split(';').map((part) => parseInt(part, 10) || 0);
  const modifiers = modifiersOf(second) | alt;
  if (final === 'u') return first ? kittyKey(first, modifiers) : undefined;
  if (final === '~' && first === 27) return third ? kittyKey(third, modifiers) : undefined;
  if (final === 'Z') return keyEvent('tab', SHIFT | modifiers);
  if (final in NUMBERED_ENDINGS) {
    const held = modifiers | NUMBERED_ENDINGS[final];
    if (first in NUMBERED_KEYS) return keyEvent(NUMBERED_KEYS[first], held);
    return first in SHIFTED_KEYS ? keyEvent(SHIFTED_KEYS[first], held | SHIFT) : undefined;
  }
  // A larger first number makes it a reply, such as the cursor's position.
  if (first > 1) return undefined;
  if ('abcd'.includes(final)) return keyEvent(LETTER_KEYS[final.toUpperCase()], SHIFT | alt);
  return final in LETTER_KEYS ? keyEvent(LETTER_KEYS[final], modifiers) : undefined;
}

/** What `ESC O`, an optional number and this final character mean. */
export function ss3Event(parameters: string, final: string, alt: number): KeyEvent | undefined {
  const modifiers = modifiersOf(Number(parameters.split(';').at(-1))) | alt;
  if ('abcd'.includes(final)) return keyEvent(LETTER_KEYS[final.toUpperCase()], CTRL | alt);
  if (final in LETTER_KEYS) return keyEvent(LETTER_KEYS[final], modifiers);
  // The keypad in application mode.
  return /[Mj-y]/.test(final) ? keyForCode(final.charCodeAt(0) - 0x40, modifiers) : undefined;
}
