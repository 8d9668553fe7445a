import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkSettings } from '../../../browser/options.js';
import { readLessOptions } from '../../../browser/pager/less-options.js';
import { pagerOptions } from '../../../browser/pager/preset.js';
import { lessQuery } from '../../../browser/view/less-pattern.js';
import { runMullion } from '../../support/programs.js';
import { scratchFolder } from '../../support/scratch.js';
import { runs } from '../../support/seed.js';

const settingsOf = (variable, ...words) => readLessOptions(variable, words).settings;

test.each([
  ['FRX', { quitIfOneScreen: true, keepScreen: true }],
  ['FRSXMK', { quitIfOneScreen: true, chop: true, keepScreen: true, prompt: 'long', quitOnInterrupt: true }],
  [
    '-ix8RmPm Manual page ls(1) ?ltline %lt:SEX\\$N.$PM Manual page ls\\.1$',
    { letterCase: 'smart', tabs: [8], prompt: 'medium' },
  ],
  ['-x4,9N -j.5 -z-2 -#8', { tabs: [4, 9], lineNumbers: true, target: 0.5, window: -2, shift: 8 }],
  ['--use-color -Dd+r$Du+b$ -b 64 -h5S', { chop: true }],
  ['--prompt=See F$ --wheel-lines=3 --mouse --incsearch --chop', { mouse: true, chop: true }],
  ['--IGNORE-CASE --header=2,10 --tabs=x', { letterCase: 'any', header: { rows: 2, cols: 10 } }],
  ['-S -F -+S', { quitIfOneScreen: true }],
  ['+Gg -i', { letterCase: 'smart' }],
  ['+/two words', { search: 'two words' }],
])('LESS=%s', (variable, expected) => expect(settingsOf(variable)).toEqual(expected));

test('the command line comes after LESS', () => {
  expect(readLessOptions('FX', ['-+F', '-p', 'a b', 'one', '-x', '2', '+G', '--', '-S'])).toEqual({
    settings: { keepScreen: true, search: 'a b', tabs: [2], line: 'end' },
    files: ['one', '-S'],
  });
});

test.each([
  ['-Z', 'unknown option -Z'],
  ['--qui', 'unknown option --qui'],
  ['-x0', '-x cannot take "0"'],
  ['-j', '-j needs a value'],
  ['--mouse=1', 'takes no value'],
  ['+!ls', 'is not +G'],
])('%s on the command line is refused', (word, message) => expect(() => settingsOf('', word)).toThrow(message));

test('any LESS gives settings that the browser takes', () => {
  const piece = fc.constantFrom(...'-+$\\ =,./#?0149FXSNxpjzPDbG😀', '--', 'header', 'tabs', 'prompt', '9'.repeat(30));
  const property = fc.property(fc.array(piece, { maxLength: 20 }), (pieces) => {
    const settings = settingsOf(pieces.join(''));
    expect(() => checkSettings(pagerOptions(settings))).not.toThrow();
    expect(settings.ask).toBeUndefined();
  });
  fc.assert(property, runs(2000));
});

test.each([
  ['[[:digit:]]{2}$', 'a 12', 'a 1'],
  ['^[^[:space:]]+\\>', 'Köln x', ' x'],
  ['a\\-b|c]', 'c]', 'c'],
])('the pattern %s', (pattern, hit, miss) => {
  const expression = new RegExp(lessQuery(pattern, 'exact').text, 'u');
  expect([expression.test(hit), expression.test(miss)]).toEqual([true, false]);
});

test('with no terminal it copies the bytes, and runs no LESSOPEN', () => {
  const bytes = Buffer.from('a\tb\x1b[1m\r\n\xff\0', 'latin1');
  const options = {
    cwd: scratchFolder({ a: bytes }),
    input: bytes,
    encoding: 'buffer',
    env: { LESSOPEN: '|echo ran %s' },
  };
  const { stdout, status } = runMullion(['pager', '-RS', 'a', 'missing', '-'], options);
  expect([stdout, status]).toEqual([Buffer.concat([bytes, bytes]), 2]);
});
