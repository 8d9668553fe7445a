import { COLOR_BITS, type ColorDepth, RGB } from '../cells/color.js';
import { type Attribute, ATTRIBUTE_NAMES, ATTRIBUTES, type Pen } from '../cells/style.js';
import type { Capabilities, Environment, ScreenUse } from './capabilities.js';
import { CTRL, keyEvent } from './keys.js';

const CSI = '\x1b[';

const ATTRIBUTE_CODES: Record<Attribute, number> = {
  bold: 1,
  dim: 2,
  italic: 3,
  underline: 4,
  inverse: 7,
  strikethrough: 9,
};

/** `base` is 30 for the foreground and 40 for the background. */
function colorCode(color: number, base: number): string {
  const value = color & 0xffffff;
  if (color === 0) return `;${base + 9}`;
  if (color & RGB) return `;${base + 8};2;${value >> 16};${(value >> 8) & 0xff};${value & 0xff}`;
  if (value < 16) return `;${value < 8 ? base + value : base + 52 + value}`;
  return `;${base + 8};5;${value}`;
}

/** The shortest usual SGR sequence that turns one pen into another. */
export function changePen(from: Pen, to: Pen): string {
  const reset = (from.fg & ~to.fg & ~COLOR_BITS) !== 0 || (to.fg === 0 && to.bg === 0);
  const fg = reset ? 0 : from.fg;
  let codes = reset ? ';0' : '';
  const added = to.fg & ~fg & ~COLOR_BITS;
  if (added) for (const name of ATTRIBUTE_NAMES) if (added & ATTRIBUTES[name]) codes += `;${ATTRIBUTE_CODES[name]}`;
  if ((to.fg ^ fg) & COLOR_BITS) codes += colorCode(to.fg & COLOR_BITS, 30);
  if (to.bg !== (reset ? 0 : from.bg)) codes += colorCode(to.bg, 40);
  return codes === '' ? '' : `${CSI}${codes.slice(1)}m`;
}

function moveTo(row: number, col: number): string {
  return col === 0 ? `${CSI}${row + 1}H` : `${CSI}${row + 1};${col + 1}H`;
}

function colorDepth(term: string, env: Environment): ColorDepth {
  if (/-(m|mono)$/.test(term)) return 0;
  // GNU screen inherits COLORTERM from the terminal around it, and has no true colour itself.
  const trueColor = /^(truecolor|24bit)$/.test(env.COLORTERM ?? '') && env.STY === undefined;
  if (trueColor || env.WT_SESSION || /direct|truecolor|kitty|alacritty|foot|wezterm|ghostty/.test(term))
    return 0x1000000;
  return term.includes('256') || term === '' ? 256 : 16;
}

/** GNU screen prints the rest of a sequence that is longer. */
const LONGEST_IN_SCREEN = 768;

/** OSC 52, which GNU screen never acts on. Over SSH only TERM tells of screen, and tmux may go by the same name. */
function copySequence(text: string, term: string, env: Environment): string {
  const sequence = `\x1b]52;c;${Buffer.from(text).toString('base64')}\x07`;
  const mayFlood = term.startsWith('screen') && !env.TMUX && sequence.length > LONGEST_IN_SCREEN;
  return env.STY || mayFlood ? '' : sequence;
}

// PuTTY sends ESC O D for Ctrl-Left, which is xterm's plain Left in application mode.
const PUTTY_KEYS = { A: 'up', B: 'down', C: 'right', D: 'left' };

/**
 * The xterm family, from built-in knowledge. Modes are switched on without asking, since a terminal ignores those that
 * it lacks, and the reply to a question could land at the shell's prompt.
 */
export function xtermCapabilities(term: string, env: Environment, use: ScreenUse = {}): Capabilities {
  const paste = [`${CSI}?2004h`, `${CSI}?2004l`] as const;
  const modes = [
    use.shellScreen ? ['', ''] : [`${CSI}?1049h`, `${CSI}?1049l`],
    paste,
    use.mouse === false ? ['', ''] : [`${CSI}?1000h${CSI}?1002h${CSI}?1006h`, `${CSI}?1006l${CSI}?1002l${CSI}?1000l`],
    // The kitty keyboard protocol: keys that are told apart (1), with their shifted and base forms (4).
    [`${CSI}>5u`, `${CSI}<u`],
    // Without this, xterm sends Alt-x as the letter ø.
    term.startsWith('xterm') ? [`${CSI}?1036s${CSI}?1036h`, `${CSI}?1036r`] : ['', ''],
  ];
  const puttyKeys = Object.entries(term.startsWith('putty') ? PUTTY_KEYS : {});
  return {
    colors: colorDepth(term, env),
    ansi: true,
    erasesInColor: !term.startsWith('screen') && env.STY === undefined,
    lastCellScrolls: false,
    fullScreen: [modes.map(([on]) => on).join(''), modes.reduce((leave, [, off]) => off + leave, '')],
    inline: paste,
    synchronized: [`${CSI}?2026h`, `${CSI}?2026l`],
    // Many terminals copy the shell's screen to the scrollback when it is erased in one go.
    clear: use.shellScreen ? `${CSI}H${CSI}K${CSI}C${CSI}J${CSI}H` : `${CSI}H${CSI}2J`,
    resetPen: `${CSI}0m`,
    showCursor: `${CSI}?25h`,
    hideCursor: `${CSI}?25l`,
    eraseToLineEnd: `${CSI}K`,
    moveTo,
    moveRight: (cols) => (cols === 1 ? `${CSI}C` : `${CSI}${cols}C`),
    erase: (cols) => `${CSI}${cols}X`,
    // By deleting and inserting lines, which, unlike scrolling, never adds to the scrollback.
    scroll: (top, bottom, by) =>
      `${CSI}${top + 1};${bottom}r${moveTo(top, 0)}${CSI}${Math.abs(by)}${by > 0 ? 'M' : 'L'}${CSI}r`,
    changePen,
    copy: (text) => copySequence(text, term, env),
    // GNU screen prints the rest of a long sequence as text.
    link: env.STY === undefined ? (address) => `\x1b]8;;${address}\x1b\\` : undefined,
    ownKeys: new Map(puttyKeys.map(([letter, key]) => [`\x1bO${letter}`, keyEvent(key, CTRL)])),
    // Windows sets no TERM, and Node there writes Alt-Left as ESC ESC [ D. So do the Mac's terminals for Option.
    escapeIsAlt:
      /^($|rxvt|putty)/.test(term) || env.OS === 'Windows_NT' || /^(Apple_Terminal|iTerm)/.test(env.TERM_PROGRAM ?? ''),
    kittyKeys: /kitty|ghostty|foot|alacritty|wezterm|^rio|contour/i.test(`${term} ${env.TERM_PROGRAM}`),
  };
}
