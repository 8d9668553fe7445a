import type { InputEvent, KeyEvent, MouseEvent } from './events.js';
import { ALT, CTRL, keyEvent, keyForCode, SHIFT } from './keys.js';
import { kittyKey } from './kitty-keys.js';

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

// Modifiers beyond Shift, Alt and Ctrl. The kitty protocol's Super is the bit of xterm's Meta. Higher bits are locks.
const SUPER = 8;
const HYPER = 16;
const KITTY_META = 32;
const KEY_RELEASED = 3;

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

/** Undefined with Super (Cmd on a Mac) or Hyper: no binding can name those, and the key without them is another key. */
function modifiersOf(parameter: number | undefined, kitty: boolean): number | undefined {
  const bits = Math.max(0, (parameter || 1) - 1);
  if (bits & HYPER || (kitty && bits & SUPER)) return undefined;
  return (bits & 7) | (bits & (SUPER | KITTY_META) ? ALT : 0);
}

/** What `ESC [`, these parameters and this final character mean. `kitty`: the terminal numbers modifiers as kitty does. */
export function csiEvent(parameters: string, final: string, alt: number, kitty = false): InputEvent | undefined {
  const mouse = /^<(\d{1,3});(-?\d{1,5});(-?\d{1,5})$/.exec(parameters);
  if (mouse && /m/i.test(final)) return mouseEvent(Number(mouse[1]), Number(mouse[2]), Number(mouse[3]), final === 'm');
  if (!/^[\d;:]*$/.test(parameters)) return undefined;

  const [codes, [second, action] = [], [third] = []] = parameters
    .split(';')
    .map((part) => part.split(':').map((number) => parseInt(number, 10) || 0));
  const [first] = codes;
  const stated = modifiersOf(second, kitty || final === 'u');
  if (stated === undefined || action === KEY_RELEASED) return undefined;
  const modifiers = stated | alt;
  if (final === 'u') return kittyKey(codes, modifiers);
  if (final === '~' && first === 27) return kittyKey([third], modifiers);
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
  const modifiers = (modifiersOf(Number(parameters.split(';').at(-1)), false) ?? 0) | alt;
  if ('abcd'.includes(final)) return keyEvent(LETTER_KEYS[final.toUpperCase()], CTRL | alt);
  if (final in LETTER_KEYS) return keyEvent(LETTER_KEYS[final], modifiers);
  // The keypad in application mode.
  return /[Mj-y]/.test(final) ? keyForCode(final.charCodeAt(0) - 0x40, modifiers) : undefined;
}
