import { spawnSync } from 'node:child_process';
import { PassThrough } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { DEFAULT_PEN, penFor } from '../../src/cells/style.js';
import { openDesktop } from '../../src/index.js';
import { capabilitiesFor } from '../../src/terminal/identify.js';
import { InputDecoder } from '../../src/terminal/input-decoder.js';
import { describeWith } from '../support/programs.js';

/** Empty where the terminal lacks the capability. */
const tputFor =
  (term) =>
  (...words) =>
    spawnSync('tput', ['-x', '-T', term, ...words.map(String)], { encoding: 'latin1' }).stdout;

/** All that a desktop sends to show one window, and then to close. */
function session(TERM, options) {
  const output = new PassThrough({ encoding: 'latin1' });
  const desktop = openDesktop({ input: new PassThrough(), output, rows: 3, cols: 6, env: { TERM } });
  desktop.createWindow(options).write(0, 0, 'Hi');
  desktop.flush();
  desktop.close();
  return output.read();
}

describeWith(['tput', '/usr/share/terminfo/w/wy60'], 'as tput has it,', () => {
  describe.each(['vt100', 'vt220', 'vt220-8bit', 'wy60', 'linux'])('%s', (TERM) => {
    const tput = tputFor(TERM);
    const terminal = () => capabilitiesFor({ TERM });

    test('moves the cursor', () => {
      const places = [0, 1, 9, 10, 23].flatMap((row) => [0, 5, 60, 79, 131].map((col) => [row, col]));
      const { moveTo } = terminal();
      expect(places.map((place) => moveTo(...place))).toEqual(places.map((place) => tput('cup', ...place)));
    });

    test('clears, and shows and hides the cursor', () => {
      expect(terminal()).toMatchObject({
        clear: tput('clear'),
        eraseToLineEnd: tput('el'),
        resetPen: tput('sgr0'),
        showCursor: tput('cnorm'),
        hideCursor: tput('civis'),
        fullScreen: [tput('smcup') + tput('smkx'), tput('rmkx') + tput('rmcup')],
        colors: Math.max(0, Number(tput('colors'))),
      });
    });

    test('sets each mix of attributes', () => {
      const { changePen } = terminal();
      for (let mix = 0; mix < 16; mix++) {
        const [underline, inverse, dim, bold] = [1, 2, 4, 8].map((bit) => Number((mix & bit) > 0));
        const sent = changePen(penFor({ italic: true }), penFor({ underline, inverse, dim, bold }));
        expect(sent).toBe(tput('sgr', 0, underline, inverse, 0, dim, bold, 0, 0, 0));
      }
    });

    test('has its keys read', () => {
      const keys = { kcuu1: 'up', kcud1: 'down', kcuf1: 'right', kbs: 'backspace', khome: 'home', knp: 'pagedown' };
      Object.assign(keys, { kdch1: 'delete', kcbt: 'shift+tab', kf1: 'f1', kf4: 'f4', kf6: 'f6', kf10: 'f10' });
      const present = Object.keys(keys).filter((name) => tput(name) !== '');
      const decoder = new InputDecoder(terminal().ownKeys);
      const bytes = Buffer.from(present.map((name) => tput(name)).join(''), 'latin1');
      const events = [...bytes].flatMap((byte) => decoder.push(Buffer.of(byte))).concat(decoder.giveUp());
      expect(present.length).toBeGreaterThan(7);
      expect(events.map((event) => event.name)).toEqual(present.map((name) => keys[name]));
    });

    test("is sent none of xterm's modes", () => {
      const sent = session(TERM, { frame: 'single' });
      expect(sent).toContain('Hi');
      expect(sent).not.toMatch(/\[\?(10\d\d|20\d\d)|\[[<>]|\$</);
    });
  });

  test('linux sets colours, and vt100 scrolls', () => {
    const [linux, vt100] = ['linux', 'vt100'].map(tputFor);
    expect(capabilitiesFor({ TERM: 'linux' }).changePen(DEFAULT_PEN, penFor({ fg: 'black', bg: 'cyan' }))).toBe(
      linux('sgr', 0, 0, 0, 0, 0, 0, 0, 0, 0) + linux('setaf', 0) + linux('setab', 6),
    );
    expect(capabilitiesFor({ TERM: 'vt100' }).scroll(2, 20, -2, 24)).toBe(
      vt100('csr', 2, 19) + vt100('cup', 2, 0) + vt100('ri').repeat(2) + vt100('csr', 0, 23),
    );
  });

  test.each(['wy50', 'wy160', 'tvi925', 'hp2621', 'adm3a', 'ibm3151', 'vt52', 'sun', 'ansi'])(
    '%s moves the cursor',
    (TERM) => {
      expect(capabilitiesFor({ TERM }).moveTo(12, 62)).toBe(tputFor(TERM)('cup', 12, 62));
    },
  );

  test('wy60 gets no ANSI sequence, and not the last cell, which would scroll its screen', () => {
    const tput = tputFor('wy60');
    const sent = session('wy60', { frame: 'single' });
    expect(sent).toContain(`+----+${tput('cup', 1, 0)}|Hi  |${tput('cup', 2, 0)}+----${tput('sgr0')}`);
    expect(sent).not.toContain('\x1b[');
  });
});

test.each(['dumb', 'unknown'])('a %s terminal is refused before anything is sent', (TERM) => {
  const output = new PassThrough();
  expect(() => openDesktop({ output, env: { TERM } })).toThrow(
    expect.objectContaining({ code: 'DUMB_TERMINAL', message: expect.stringContaining('set TERM') }),
  );
  expect(output.read()).toBeNull();
});

test.each(['newest-terminal', '../v/vt100'])('the name %s, which has no entry, is taken for an xterm', (TERM) => {
  expect(session(TERM, {})).toContain('\x1b[?1049h');
});
