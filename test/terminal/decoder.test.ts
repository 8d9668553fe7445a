import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { capabilitiesFor } from '../../src/terminal/identify.js';
import { InputDecoder } from '../../src/terminal/input-decoder.js';
import { keyLabel, parseKey } from '../../src/terminal/keys.js';
import { emulatedDesktop } from '../support/emulator.js';
import { runs } from '../support/seed.js';

const TERMS = ['xterm', 'rxvt-unicode', 'putty', 'tmux-256color', 'screen', 'linux', 'vt220'];
const CAPABILITIES = Object.fromEntries(TERMS.map((TERM) => [TERM, capabilitiesFor({ TERM })]));

const decoderFor = (term) => new InputDecoder(CAPABILITIES[term].ownKeys, CAPABILITIES[term].escapeIsAlt);

/** The events of some reads, and then of silence. */
function decode(term, ...reads) {
  const decoder = decoderFor(term);
  return [...reads.flatMap((read) => decoder.push(Buffer.from(read))), ...decoder.giveUp()];
}

const names = (term, ...reads) => decode(term, ...reads).map((event) => event.name ?? event.type);
const byteByByte = (text) => Array.from(Buffer.from(text), (byte) => [byte]);

/** Pairs of what follows ESC and the key that it is. */
const table = (text) => Array.from(text.matchAll(/(\S+) (\S+)/g), ([, sequence, name]) => [`\x1b${sequence}`, name]);

const COMMON = `[A up  [B down  [C right  [D left  [2~ insert  [3~ delete  [5~ pageup  [6~ pagedown
  [17~ f6  [18~ f7  [19~ f8  [20~ f9  [21~ f10  [23~ f11  [24~ f12  x alt+x  X alt+x  0 alt+0  é alt+é`;
const XTERM = `OP f1  OQ f2  OR f3  OS f4  [15~ f5  [Z shift+tab  OA up  OD left  OM enter  Oq 1
  [1;5D ctrl+left  [1;5C ctrl+right  [1;2A shift+up  [1;3B alt+down  [1;9B alt+down  [1;8H ctrl+alt+shift+home
  [5;5~ ctrl+pageup  [6;5~ ctrl+pagedown  [1;5P ctrl+f1  [1;2R shift+f3  O5P ctrl+f1  [17;2~ shift+f6
  [27;5;13~ ctrl+enter  [27;6;9~ ctrl+shift+tab`;
const VT_ENDS = '[1~ home  [4~ end';
const NUMBERED = '[11~ f1  [12~ f2  [13~ f3  [14~ f4  [15~ f5  [Z shift+tab  [29~ shift+f6';
const KITTY = `[27u escape  [120;3u alt+x  [99;5u ctrl+c  [122;5u ctrl+z  [99;69u ctrl+c  [97;6u ctrl+a  [97:65;2u A
  [13;2u shift+enter  [9;2u shift+tab  [127;5u ctrl+backspace  [32;5u ctrl+space  [109;5u enter  [47;5u ctrl+_
  [57414u enter  [57400u 1  [57417;5u ctrl+left  [P f1  [13~ f3  [1;129A up  [1089;3u alt+с
  [223;2u ß  [304;3u alt+İ  [1089::99;5u ctrl+c  [1103:1071:122;6u ctrl+z  [1100::109;5u enter  [44:60;4u alt+<
  [45:95;6u ctrl+_  [55:47;6u ctrl+_  [107::118;5u ctrl+k  [252::91;5u ctrl+ü  [1073:1041:44;8u ctrl+alt+<
  [120;33u alt+x  [99;5:2u ctrl+c`;

const KEYS = [
  ['xterm', 'xterm', `${COMMON} ${XTERM} [H home  [F end  OH home  OF end`],
  ['tmux', 'tmux-256color', `${COMMON} ${XTERM} ${VT_ENDS}`],
  ['screen', 'screen', `${COMMON} ${XTERM} ${VT_ENDS}`],
  [
    'rxvt',
    'rxvt-unicode',
    `${COMMON} ${NUMBERED} [7~ home  [8~ end  Od ctrl+left  Oc ctrl+right  [5^ ctrl+pageup  [6^ ctrl+pagedown
    [11^ ctrl+f1  [a shift+up  [7$ shift+home  [8@ ctrl+shift+end  \x1b[A alt+up  \x1b[13~ alt+f3`,
  ],
  ['PuTTY', 'putty', `${COMMON} ${NUMBERED} ${VT_ENDS} OD ctrl+left  OC ctrl+right  \x1b[D alt+left`],
  ['the Linux console', 'linux', `${COMMON} ${VT_ENDS} [[A f1  [[B f2  [[C f3  [[D f4  [[E f5  [29~ shift+f6`],
  ['the kitty protocol', 'xterm', KITTY],
];

test.each(KEYS)('the keys of %s, whole and a byte at a time', (_name, term, text) => {
  for (const [sequence, name] of table(text)) {
    expect(names(term, sequence), sequence).toEqual([name]);
    expect(names(term, ...byteByByte(sequence)), sequence).toEqual([name]);
  }
});

test.each([
  ['aZ ?', ['a', 'Z', 'space', '?']],
  ['\r\n\t\x7f\x08', ['enter', 'enter', 'tab', 'backspace', 'backspace']],
  ['\x00\x01\x0b\x1a\x1f', ['ctrl+space', 'ctrl+a', 'ctrl+k', 'ctrl+z', 'ctrl+_']],
  ['é漢👍', ['é', '漢', '👍']],
  ['\x1b', ['escape']],
  ['\x1b\x1b', ['escape', 'escape']],
  ['\x1b\x1b[A', ['escape', 'up']],
  ['\x1b\x0b\x1b\r\x1b\t', ['ctrl+alt+k', 'alt+enter', 'shift+tab']],
  ['\x1b[', ['alt+[']],
  ['\x1bO', ['alt+o']],
  [
    [0xe9, 0x61, 0xfc],
    ['é', 'a', 'ü'],
  ],
])('%j is %j', (bytes, expected) => {
  expect(names('xterm', bytes)).toEqual(expected);
});

test.each([
  ['the place of the cursor', '\x1b[12;40R'],
  ['device attributes', '\x1b[?62;4c'],
  ['a mode', '\x1b[?2026;2$y'],
  ['the kitty flags', '\x1b[?1u'],
  ['a colour', '\x1b]11;rgb:0000/0000/0000\x1b\\'],
  ['a version', '\x1bP>|tmux 3.3a\x1b\\'],
  ['focus', '\x1b[I'],
  ['the Shift key alone', '\x1b[57441;2u'],
  ['Cmd-X', '\x1b[120;9u'],
  ['Ctrl-Cmd-C', '\x1b[99;13u'],
  ['Hyper-X', '\x1b[120;17u'],
  ['the release of a key', '\x1b[99;5:3u'],
  ['the end of a paste that never began', '\x1b[201~'],
  ['the mouse moving with no button', '\x1b[<35;3;4M'],
])('a report of %s types nothing', (_what, report) => {
  expect(names('xterm', ...byteByByte(`a${report}b`))).toEqual(['a', 'b']);
});

test('Super and an arrow is not Alt, on a terminal that is named as kitty or has sent its keys', async () => {
  expect(names('xterm', '\x1b[27u\x1b[1;9D\x1b[3;9~')).toEqual(['escape']);
  const { desktop, input } = emulatedDesktop({ env: { TERM: 'xterm-kitty' } });
  input.write('\x1b[1;9Dk');
  expect((await desktop.readKey()).name).toBe('k');
});

test('Alt and a Cyrillic letter runs its own command, or else that of the Latin key in its place', async () => {
  const { desktop, input } = emulatedDesktop();
  const ran = [];
  desktop.addCommands(['alt+ф', 'alt+a', 'alt+x'].map((key) => ({ label: key, key, run: () => ran.push(key) })));
  input.write('\x1b[1092::97;3u\x1b[1095::120;3u');
  await expect.poll(() => ran).toEqual(['alt+ф', 'alt+x']);
});

test.each([{}, { TERM: 'xterm', OS: 'Windows_NT' }, { TERM: 'xterm', TERM_PROGRAM: 'Apple_Terminal' }])(
  'ESC before an arrow is Alt with %j',
  (env) => {
    const decoder = new InputDecoder(undefined, capabilitiesFor(env).escapeIsAlt);
    expect(decoder.push(Buffer.from('\x1b\x1b[D'))).toEqual([{ type: 'key', name: 'alt+left' }]);
  },
);

describe('after a silence', () => {
  /** Each part comes a byte at a time, and is followed by as many waits as `giveUp` stands for. */
  function withSilences(parts, giveUp = 'giveUp') {
    const decoder = decoderFor('xterm');
    return parts
      .flatMap((part) => [...byteByByte(part).flatMap((byte) => decoder.push(Buffer.from(byte))), ...decoder[giveUp]()])
      .map((event) => event.name ?? event.type);
  }

  test.each(['\x1b[<35;20;5m', '\x1b[<0;120;45M', '\x1b[M %#'])('the tail of %j is never text', (report) => {
    for (let at = 1; at < report.length; at++) {
      const events = withSilences([report.slice(0, at), `${report.slice(at)}k`]);
      expect(
        events.filter((name) => !['escape', 'alt+[', 'mouse'].includes(name)),
        `cut at ${at}`,
      ).toEqual(['k']);
    }
  });

  test.each([
    [
      ['\x1b', '[<0;2', '0;', '5Mk'],
      ['escape', 'mouse', 'k'],
    ],
    [
      ['\x1b', '[200~q\x1b[201~'],
      ['escape', 'paste'],
    ],
    [
      ['\x1b', '[6~'],
      ['escape', 'pagedown'],
    ],
    [
      ['\x1b', '[', '1'],
      ['escape', '[', '1'],
    ],
    [
      ['\x1b', '[<3'],
      ['escape', '[', '<', '3'],
    ],
    [
      ['\x1b', '[A]'],
      ['escape', '[', 'A', ']'],
    ],
    [['\x1b[<0;2', '7'], ['7']],
  ])('%j is %j', (parts, expected) => {
    expect(withSilences(parts)).toEqual(expected);
  });

  test.each([
    [['\x1b', '[<0;20;5M'], ['mouse']],
    [
      ['\x1b', 'x'],
      ['escape', 'x'],
    ],
    [['\x1b', ''], ['escape']],
  ])('that is short, with the mouse on, %j is %j', (parts, expected) => {
    expect(withSilences(parts, 'giveUpSlowly')).toEqual(expected);
  });
});

test('a sequence that breaks off types nothing, and the next one counts', () => {
  expect(names('xterm', '\x1b[<0;12\x1b[A\x1b[1;')).toEqual(['up']);
});

test.each([
  ['<0;5;3M', { action: 'press', button: 'left', row: 2, col: 4 }],
  ['<1;1;1M', { action: 'press', button: 'middle', row: 0, col: 0 }],
  ['<2;300;250m', { action: 'release', button: 'right', row: 249, col: 299 }],
  ['<32;-2;0M', { action: 'drag', button: 'left', row: -1, col: -3 }],
  ['<64;5;3M', { action: 'wheel', button: 'wheelUp' }],
  ['<65;5;3M', { action: 'wheel', button: 'wheelDown' }],
  ['<67;5;3M', { action: 'wheel', button: 'wheelRight' }],
  ['<4;5;3M', { shift: true }],
  ['<24;5;3M', { alt: true, ctrl: true }],
  ['M %#', { action: 'press', button: 'left', row: 2, col: 4 }],
  ['M#%#', { action: 'release', row: 2, col: 4 }],
])('the mouse report %s', (report, event) => {
  expect(decode('xterm', ...byteByByte(`\x1b[${report}`))).toMatchObject([
    { type: 'mouse', shift: false, ctrl: false, alt: false, ...event },
  ]);
});

describe('a paste', () => {
  test('is one event, whatever it holds', () => {
    expect(decode('xterm', ...byteByByte('\x1b[200~漢\r\nq\rx\x03\x1b[A\x1b[20\x1b[201~k'))).toEqual([
      { type: 'paste', text: '漢\nq\nx\x03\x1b[A\x1b[20' },
      { type: 'key', name: 'k', text: 'k' },
    ]);
  });

  test('may be megabytes long', () => {
    const reads = Array.from({ length: 20_000 }, () => 'é'.repeat(128));
    const [{ text }, ...others] = decode('xterm', '\x1b[200~', ...reads, '\x1b[201~');
    expect([text === reads.join(''), others]).toEqual([true, []]);
  });

  test('that never ends is handed over after a silence', () => {
    expect(decode('xterm', '\x1b[200~half of it')).toEqual([{ type: 'paste', text: 'half of it' }]);
  });
});

test('a lone ESC is waited on briefly, and the start of a sequence for long', () => {
  const patience = (bytes) => {
    const decoder = decoderFor('xterm');
    decoder.push(Buffer.from(bytes));
    return decoder.patience;
  };
  expect(['a', '\x1b', '\x1b[<0;1', '\x1b[200~a', [0xe6]].map(patience)).toEqual([undefined, 50, 1000, 1000, 1000]);
});

test('a desktop gets a lone ESC as the key, with nothing after it', async () => {
  const { desktop, input } = emulatedDesktop();
  input.write('\x1b');
  expect(await desktop.readKey()).toEqual({ type: 'key', name: 'escape' });
});

describe('any bytes', () => {
  const term = fc.constantFrom(...TERMS);
  const piece = fc.oneof(
    fc.constantFrom(...KEYS.flatMap(([, , text]) => table(text).map(([sequence]) => sequence))),
    fc.constantFrom('\x1b', '\x1b[', '\x1bO', '\x1b[M', '\x1b[<', '\x1b[[', '\x1b]1', '\x1bP>', '\x1b\\', '\x07'),
    fc.constantFrom('\x1b[200~', '\x1b[201~', '\x1b[<0;5;3M', '\x1b[<65;1;1M', '漢', '👍', '1'.repeat(63)),
    fc.constantFrom(...'0123456789;:<?$^~@uMmRZ[O \r'),
    fc.nat(0x120000).map((code) => `\x1b[${code};${code % 9}u`),
    fc.uint8Array({ maxLength: 4 }),
  );
  const bytes = fc
    .array(piece, { maxLength: 30, size: 'max' })
    .map((pieces) => Buffer.concat(pieces.map((each) => Buffer.from(each))));

  test('give the same events however the reads are split', () => {
    fc.assert(
      fc.property(term, bytes, fc.array(fc.nat(200)), (name, whole, cuts) => {
        const edges = [0, ...cuts.toSorted((a, b) => a - b), Infinity];
        const reads = edges.slice(1).map((end, i) => whole.subarray(edges[i], end));
        const expected = decode(name, whole);
        expect(decode(name, ...reads)).toEqual(expected);
        expect(decode(name, ...byteByByte(whole))).toEqual(expected);
      }),
      runs(1000),
    );
  });

  test('are used up, and give only keys that have a name and type no control character', () => {
    fc.assert(
      fc.property(term, fc.oneof(bytes, fc.uint8Array({ maxLength: 300, size: 'max' })), (name, noise) => {
        const decoder = decoderFor(name);
        const events = [...decoder.push(noise), ...decoder.giveUp()];
        expect(decoder.patience).toBeUndefined();
        expect(decoder.push(Buffer.from('\x1b[A'))).toEqual([{ type: 'key', name: 'up' }]);
        const keys = events.filter((event) => event.type === 'key');
        expect(keys.map((key) => parseKey(key.name).name)).toEqual(keys.map((key) => key.name));
        expect(keys.map((key) => key.text).join('')).not.toMatch(/[\p{Cc}\p{Cs}]/u);
      }),
      runs(1000),
    );
  });
});

test.each([
  ['Ctrl-S', 'ctrl+s', 'Ctrl-S'],
  ['shift+Control+PgDn', 'ctrl+shift+pagedown', 'Ctrl-Shift-PgDn'],
  ['Esc', 'escape', 'Esc'],
  ['Return', 'enter', 'Enter'],
  ['alt++', 'alt++', 'Alt-+'],
  ['shift+a', 'A', 'A'],
])('a program may write %s', (spelling, name, label) => {
  expect([parseKey(spelling).name, keyLabel(spelling)]).toEqual([name, label]);
});

test('a mistaken key is named, with the nearest', () => {
  expect(() => parseKey('ctrl+entr')).toThrow(/"ctrl\+entr" is not a key.*enter/);
});
