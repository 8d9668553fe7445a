import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { parseMacro } from '../../classic/key-macro.js';
import { KeyMacro, KeyStrokes } from '../../classic/keystrokes.js';
import { Beep, Message } from '../../classic/message.js';
import { GetPromptExitCode, PromptUser } from '../../classic/prompt.js';
import { testDesktop } from '../../src/testing/index.js';
import { scratchFile } from '../support/scratch.js';
import { runs } from '../support/seed.js';

function open(rows = 25, cols = 80) {
  const desktop = testDesktop({ rows, cols, theme: 'monochrome', asDefault: true });
  onTestFinished(() => desktop.close());
  return desktop;
}

describe('PromptUser', () => {
  test('has its corner at the row and column, and an inside of the prompt, a space and the field', async () => {
    const desktop = open(4, 18);
    const answer = PromptUser('Code :', 2, 3, 5, 5, '9', '00000', '', '');
    expect(desktop.lines()).toEqual([
      '                  ',
      '  ╔════════ × ═╗  ',
      '  ║Code : 00000║  ',
      '  ╚════════════╝  ',
    ]);
    await desktop.type('12x3456\n');
    expect([await answer, GetPromptExitCode()]).toEqual(['12345', 3]);
  });

  test.each(['', 'Name: ', '名前'])('the inside for the prompt %j', (prompt) => {
    const desktop = open();
    void PromptUser(prompt, 1, 1, 30, 10);
    expect(desktop.windows[0].innerWidth).toBe((prompt === '名前' ? 4 : prompt.length) + 11);
  });

  test('takes a default that is padded with spaces', async () => {
    const desktop = open();
    const answer = PromptUser('OK?', 1, 1, 1, 1, 'Y', ' ', '');
    await desktop.press('enter');
    expect([await answer, GetPromptExitCode()]).toEqual(['', 3]);
  });

  test('answers blank on Esc, with code 4', async () => {
    const desktop = open();
    const answer = PromptUser('Name', 1, 1, 9, 9, 'X', 'Ann', '');
    await desktop.press('escape');
    expect([await answer, GetPromptExitCode('')]).toEqual(['', 4]);
  });

  test('scrolls sideways when the field is narrower than its text', async () => {
    const desktop = open();
    const answer = PromptUser('Name', 1, 1, 10, 4, '!', '', '');
    await desktop.type('abcdefghijkl');
    expect(desktop.text()).toMatch('║Name HIJ ║');
    await desktop.press('enter');
    expect(await answer).toBe('ABCDEFGHIJ');
  });

  test('stays on the screen, and moves with the keys of the manual', async () => {
    const desktop = open();
    void PromptUser('Name', 25, 79, 5, 5, 'X', '', '');
    const [window] = desktop.windows;
    await desktop.press('ctrl+right', 'ctrl+pagedown');
    expect([window.row, window.col]).toEqual([22, 68]);
    await desktop.press(
      'ctrl+left',
      'ctrl+left',
      'ctrl+right',
      'ctrl+pageup',
      'ctrl+pageup',
      'ctrl+pageup',
      'ctrl+pagedown',
    );
    expect([window.row, window.col]).toEqual([20, 67]);
  });

  test('F1 shows a help file as DOS saved it', async () => {
    const desktop = open();
    const box = '\xc9\xcd\xcd\xcd\xcd\xcd\xcd\xbb\r\n\xba Code \xba\r\n\xc8\xcd\xcd\xcd\xcd\xcd\xcd\xbc\r\n\x1a';
    void PromptUser('Name', 1, 1, 5, 5, 'X', '', scratchFile(Buffer.from(box, 'latin1'), 'AUTH.HLP'));
    await desktop.press('f1');
    await desktop.waitFor('║ ║ Code ║');
    expect(desktop.text()).not.toMatch('␚');
  });
});

describe('Message', () => {
  test.each([
    [0, 'o', 5],
    [0, 'escape', 5],
    [1, 'c', 2],
    [2, 'enter', 6],
    [3, 'a', 1],
    [3, 'escape', 2],
    [4, 'y', 7],
    [4, 'escape', 4],
    [5, 'n', 4],
    [5, 'escape', 2],
    [6, 'enter', 5],
  ])('button set %d and the key %s give %d', async (buttons, key, result) => {
    const desktop = open();
    const pressed = Message('Text', 'Caption', 4, buttons, 0);
    await desktop.press(key);
    expect(await pressed).toBe(result);
  });

  test.each([
    [1, 'i Text'],
    [2, '! Text'],
    [3, '× Text'],
    [4, '? Text'],
    [5, '║  Text'],
  ])('icon %d', (icon, shown) => {
    const desktop = open();
    void Message('Text', '', icon);
    expect(desktop.text()).toContain(shown);
  });

  test('reads \\n and \\t, except in a path', () => {
    const desktop = open();
    void Message(String.raw`No C:\temp\new.txt \n\tGo on?`);
    expect(desktop.text()).toMatch(/║ {2}No C:\\temp\\new.txt +║\n *║ {10}Go on\?/);
  });

  test('sounds 2 to 7 ring the bell', () => {
    const desktop = open();
    for (const sound of [0, 1, 2, 7, 8]) Beep(sound);
    void Message('Text', '', 5, 0, 4);
    expect(desktop.bells).toBe(3);
  });
});

describe('key macros', () => {
  const namesOf = (macro) =>
    parseMacro(macro)
      .map((key) => key.name)
      .join(' ');

  test.each([
    ['Jo _sp Li\r\n\r\nÇ😀', 'J o space L i Ç 😀'],
    ['_bksp_del_ins_enter_esc_tab', 'backspace delete insert enter escape tab'],
    ['_up _down _left _right _home _end _pgup _pgdn', 'up down left right home end pageup pagedown'],
    ['_under _lpar _rpar', '_ ( )'],
    ['_F1 _F12 _f1 0 _F9', 'f1 f12 f1 0 f9'],
    ['_tabPRICES_ENTER', 'tab P R I C E S enter'],
    ['_shift(_tab _tab) _ctrl(o) _ALT (f)', 'shift+tab shift+tab ctrl+o alt+f'],
    ['_ctrl(_alt(_del) a) _shift(ab)', 'ctrl+alt+delete ctrl+a A B'],
    ['_caps aB1 _shift(c) _caps d', 'A b 1 c d'],
    ['_break', 'ctrl+c'],
    ['_alt(_prtsc) _scroll _numlock', ''],
    ['a /* _bad ( \n */ b/c*d', 'a b / c * d'],
  ])('%j', (macro, names) => {
    expect(namesOf(macro)).toBe(names);
  });

  test.each([
    ['ab _entr', 'line 1, column 4: _entr is not a token; did you mean _enter?'],
    ['my_file', 'line 1, column 3: _file is not a token'],
    ['a\r\n  /* note', 'line 2, column 3: this comment is never closed'],
    ['/*/', 'line 1, column 1: this comment is never closed'],
    ['_ctrl o', 'line 1, column 1: _ctrl needs its keys in brackets'],
    ['a _alt', 'line 1, column 3: _alt needs its keys in brackets'],
    ['_ctrl(o', 'line 1, column 6: this ( is never closed'],
    ['(a)', 'line 1, column 1: a ( must follow'],
    ['😀)', 'line 1, column 2: this ) closes nothing'],
    ['a\x1b', 'line 1, column 2: a control character cannot be typed'],
  ])('%j is refused', (macro, reason) => {
    expect(() => parseMacro(macro)).toThrow(reason);
  });

  test('keys wait for the next prompts, however many, and a bad macro sends none', async () => {
    open();
    expect(() => KeyStrokes('wrong _enter _oops')).toThrow(expect.objectContaining({ code: 'BAD_MACRO' }));
    KeyStrokes(`${'a _bksp '.repeat(6000)} Ann _sp Lee _enter n`);
    expect(await PromptUser('Name', 1, 1, 20, 20)).toBe('Ann Lee');
    expect(await Message('Sure?', '', 4, 4)).toBe(4);
  });

  test.each([
    ['UTF-8 with a mark', Buffer.from('\ufeff/* café */\r\ncafé _enter\r\n')],
    ['UTF-16', Buffer.from('\ufeffcafé _enter\r\n', 'utf16le')],
    ['Windows-1252', Buffer.from('/* the café menu */\r\ncafé _enter\r\n\x1a', 'latin1')],
  ])('KeyMacro reads %s', async (_, bytes) => {
    open();
    KeyMacro(scratchFile(bytes));
    expect(await PromptUser('Name', 1, 1, 20, 20)).toBe('café');
  });

  test('KeyMacro names the file', () => {
    expect(() => KeyMacro(scratchFile('\n_x', 'keys.mac'))).toThrow('keys.mac, line 2, column 1');
    expect(() => KeyMacro(`${scratchFile('')}.gone`)).toThrow(expect.objectContaining({ code: 'FILE_NOT_FOUND' }));
  });

  test('any text gives keys, or a fault at a place within it', () => {
    const pieces = fc.constantFrom('_', '_ctrl', '_shift(', '(', ')', '/*', '*/', '_F1', '_caps', '\n', 'ſ', 'ß');
    const macros = fc.array(fc.oneof(pieces, fc.string({ unit: 'binary', maxLength: 3 }))).map((all) => all.join(''));
    const property = fc.property(macros, (macro) => {
      let keys;
      try {
        keys = parseMacro(macro);
      } catch (error) {
        const [, line, column] = /line (\d+), column (\d+)/.exec(error.message);
        expect([...macro.split(/\r\n|\r|\n/)[line - 1]].length).toBeGreaterThanOrEqual(Number(column));
        return;
      }
      for (const key of keys) expect(key.name).toMatch(/^[^\0-\x1f]+$/);
    });
    fc.assert(property, runs(2000));
  });

  test('any line can be written as a macro that types it', () => {
    const spellings = { ' ': '_sp', _: '_under', '(': '_lpar', ')': '_rpar' };
    const property = fc.property(fc.string(), (line) => {
      const macro = [...line].map((character) => spellings[character] ?? character).join(' ');
      expect(
        parseMacro(macro)
          .map((key) => key.text)
          .join(''),
      ).toBe(line);
    });
    fc.assert(property);
  });
});
