import { COLOR_BITS, type ColorDepth } from '../cells/color.js';
import { ATTRIBUTES, type Pen } from '../cells/style.js';
import { loadPackage } from '../load.js';
import { terminfoReader } from '../on-demand.js';
import type { Capabilities, Environment, ScreenUse } from './capabilities.js';
import type { KeyEvent } from './events.js';
import { parseKey } from './keys.js';

interface Entry {
  bools: Record<string, boolean | undefined>;
  numbers: Record<string, number | undefined>;
  strings: Record<string, string | undefined>;
}

/** The part of neo-blessed's reader that we use. */
interface Reader {
  readTerminfo(term: string): Entry;
  parseTerminfo(data: Buffer, file: string): Entry;
  compile(entry: Entry): { methods: Record<string, (parameters: number[]) => string> };
}

// Backspace comes after Left, so that it wins where a terminal sends the same for both.
const KEYS: Record<string, string> = {
  ...{ up: 'up', down: 'down', left: 'left', right: 'right', home: 'home', end: 'end', ppage: 'pageup' },
  ...{ npage: 'pagedown', ic: 'insert', dc: 'delete', btab: 'shift+tab', enter: 'enter', backspace: 'backspace' },
  ...Object.fromEntries(Array.from({ length: 12 }, (_, i) => [`f${i + 1}`, `f${i + 1}`])),
};

/**
 * The reader leaves a condition on the stack, unless it is moved to a variable. It also takes ^ and \ for escapes,
 * though a compiled entry has none.
 */
function mended(source: string): string {
  const mends: Record<string, string> = { '%t': '%Pz%t', '^': '\\^', '\\': '\\\\' };
  return source.replace(/%'[^]'|%.|[\\^]/g, (token) =>
    token[1] === "'" ? `%{${token.charCodeAt(2)}}` : (mends[token] ?? token),
  );
}

function read(term: string, env: Environment): [Reader, Entry] | undefined {
  // The reader takes a name with a slash for a path, and the name may come from a remote user.
  if (!/^\w[\w.+-]*$/.test(term)) return undefined;
  const Tput = loadPackage(terminfoReader) as new (options: { terminfoPrefix?: string }) => Reader;
  // Given no terminal, the reader neither falls back to an entry of its own nor prints.
  const reader = new Tput({ terminfoPrefix: env.TERMINFO });
  // It decodes as ASCII, which would turn the CSI of an 8-bit terminal into ESC.
  const parse = reader.parseTerminfo.bind(reader);
  reader.parseTerminfo = (data, file): Entry => {
    const toString = (_: string, start: number, end: number): string =>
      Buffer.from(data.subarray(start, end)).toString('latin1');
    return parse(Object.assign(data, { toString }), file);
  };
  try {
    return [reader, reader.readTerminfo(term)];
  } catch {
    return undefined;
  }
}

/** A terminal by its terminfo entry: undefined if there is none that can be read, and `dumb` if it has no cursor. */
export function terminfoCapabilities(
  term: string,
  env: Environment,
  use: ScreenUse = {},
): Capabilities | 'dumb' | undefined {
  const found = read(term, env);
  if (!found) return undefined;
  const [reader, { bools, numbers, strings }] = found;
  if (!strings.cursor_address || !strings.clear_screen) return 'dumb';

  const compiled = new Map<string, (parameters: number[]) => string>();
  const put = (name: string, ...parameters: number[]): string => {
    // Delays are left to flow control.
    const source = strings[name]?.replace(/\$<[\d.]+[*/]*>/g, '') ?? '';
    if (parameters.length === 0 || source === '') return source;
    const entry = { name: term, bools: {}, numbers: {}, strings: { [name]: mended(source) } };
    if (!compiled.has(name)) compiled.set(name, reader.compile(entry).methods[name]);
    return compiled.get(name)?.(parameters) ?? '';
  };

  const changePen = (from: Pen, to: Pen): string => {
    const flags = [0, ATTRIBUTES.underline, ATTRIBUTES.inverse, 0, ATTRIBUTES.dim, ATTRIBUTES.bold, 0, 0, 0];
    const modes = ['', 'underline', 'reverse', '', 'dim', 'bold'];
    if (from.fg === to.fg && from.bg === to.bg) return '';
    const attributes =
      put('set_attributes', ...flags.map((flag) => (to.fg & flag ? 1 : 0))) ||
      put('exit_attribute_mode') + modes.map((mode, i) => (to.fg & flags[i] ? put(`enter_${mode}_mode`) : '')).join('');
    const fg = to.fg & COLOR_BITS ? put('set_a_foreground', to.fg & 0xff) : '';
    return attributes + fg + (to.bg ? put('set_a_background', to.bg & 0xff) : '');
  };

  const scroll = (top: number, bottom: number, by: number, screenRows: number): string =>
    put('change_scroll_region', top, bottom - 1) +
    put('cursor_address', by > 0 ? bottom - 1 : top, 0) +
    put(by > 0 ? 'scroll_forward' : 'scroll_reverse').repeat(Math.abs(by)) +
    put('change_scroll_region', 0, screenRows - 1);

  const ownKeys = new Map<string, KeyEvent>();
  for (const [name, key] of Object.entries(KEYS)) ownKeys.set(put(`key_${name}`), parseKey(key));
  ownKeys.delete('');

  const [enter, leave] = use.shellScreen ? ['', ''] : [put('enter_ca_mode'), put('exit_ca_mode')];
  const ansi = strings.cursor_address.startsWith('\x1b[');
  const colorCount = strings.set_a_foreground ? (numbers.max_colors ?? 0) : 0;
  const depths: ColorDepth[] = [256, 16, 8];
  return {
    colors: depths.find((depth) => colorCount >= depth) ?? 0,
    ansi,
    erasesInColor: bools.back_color_erase === true,
    lastCellScrolls: bools.auto_right_margin === true && !bools.eat_newline_glitch,
    fullScreen: [enter + put('keypad_xmit'), put('keypad_local') + leave],
    inline: ['', ''],
    synchronized: ['', ''],
    clear: put('clear_screen'),
    resetPen: put('exit_attribute_mode'),
    showCursor: put('cursor_normal'),
    hideCursor: put('cursor_invisible'),
    eraseToLineEnd: put('clr_eol'),
    moveTo: (row, col) => put('cursor_address', row, col),
    moveRight: ansi ? (cols) => `\x1b[${cols}C` : undefined,
    scroll: strings.change_scroll_region && strings.scroll_forward && strings.scroll_reverse ? scroll : undefined,
    changePen,
    ownKeys,
    escapeIsAlt: false,
  };
}
