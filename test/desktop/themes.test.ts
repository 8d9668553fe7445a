import { expect, test } from 'vitest';
import { packColor, paletteRgb } from '../../src/cells/color.js';
import { themes } from '../../src/index.js';
import { testDesktop } from '../../src/testing/index.js';
import { Probe } from './probe.js';

const NAMES = Object.keys(themes);

function twoWindows(options) {
  const screen = testDesktop({ rows: 4, cols: 30, ...options });
  screen.createWindow({ row: 0, col: 0, width: 10, height: 3 });
  return { screen, window: screen.createWindow({ row: 0, col: 10, width: 10, height: 3 }) };
}

test.each([
  [undefined, { fg: 252, bg: 235 }],
  ['classic', { fg: 'white', bg: 'blue' }],
  ['light', { fg: 235, bg: 231 }],
  ['terminal', { fg: 'default', bg: 'default' }],
  ['monochrome', { fg: 'default', bg: 'default' }],
])('the inside of a window in the theme %s', (theme, style) => {
  expect(twoWindows({ theme }).screen.styleAt(1, 1)).toEqual(style);
});

test.each(NAMES)('%s has every role, and tells apart what a person must', (name) => {
  const { styles } = themes[name];
  expect(Object.keys(styles).sort()).toEqual(Object.keys(themes.modern.styles).sort());
  for (const [one, other] of [
    ['button', 'focusedButton'],
    ['selection', 'inactiveSelection'],
    ['bar', 'barSelection'],
    ['title', 'activeTitle'],
    ['match', 'currentMatch'],
    ['window', 'disabled'],
  ]) {
    expect(styles[one]).not.toEqual(styles[other]);
  }
  const { screen } = twoWindows({ theme: name });
  const corner = (col) => [screen.lines()[0][col], screen.styleAt(0, col)];
  expect(corner(0)).not.toEqual(corner(10));
});

// The contrast ratio of WCAG 2.
function contrast(...colors) {
  const [dark, light] = colors
    .map((color) => paletteRgb(packColor(color) & 0xff))
    .map((rgb) => [rgb >> 16, (rgb >> 8) & 0xff, rgb & 0xff].map((level) => ((level / 255 + 0.055) / 1.055) ** 2.4))
    .map(([red, green, blue]) => 0.2126 * red + 0.7152 * green + 0.0722 * blue)
    .sort((a, b) => a - b);
  return (light + 0.05) / (dark + 0.05);
}

test.each(['modern', 'light', 'classic'])('the text of %s can be read', (name) => {
  const { desktop, shadow, frame, disabled, scrollBar, ...text } = themes[name].styles;
  const ratio = (style) => contrast(style.fg ?? text.window.fg, style.bg ?? text.window.bg);
  expect(Object.keys(text).filter((role) => ratio(text[role]) < 4)).toEqual([]);
});

test.each(['modern', 'light', 'classic'])('a dialog of %s has a surface of its own, whose text can be read', (name) => {
  const { screen } = twoWindows({ theme: name });
  void screen.openModal({ row: 0, col: 20, width: 10, height: 3, content: () => new Probe('c') });
  expect(screen.styleAt(1, 21).bg).not.toEqual(screen.styleAt(1, 11).bg);
  const { desktop, shadow, frame, activeFrame, disabled, scrollBar, muted, ...text } = {
    ...themes[name].styles,
    ...themes[name].dialog,
  };
  const ratio = (style) => contrast(style.fg ?? text.window.fg, style.bg ?? text.window.bg);
  expect(Object.keys(text).filter((role) => ratio(text[role]) < 4)).toEqual([]);
});

test('a theme with no dialog, success or warning works, and one that changes the windows keeps that in dialogs', () => {
  const { success, warning, ...styles } = themes.classic.styles;
  const own = { frame: 'single', activeFrame: 'double', styles };
  const spread = { ...themes.classic, styles: { ...themes.classic.styles, window: { fg: 'white', bg: 'red' } } };
  for (const theme of [own, spread]) {
    const { screen, window } = twoWindows({ theme });
    window.write(0, 0, [
      { text: 'a', style: 'success' },
      { text: 'b', style: 'warning' },
    ]);
    void screen.openModal({ row: 0, col: 20, width: 10, height: 3, content: () => new Probe('c') });
    expect(screen.theme).toBe(theme);
    expect(screen.styleAt(1, 21)).toEqual(theme.styles.window);
    expect(screen.styleAt(1, 11)).toMatchObject(theme === own ? styles.accent : success);
    expect(screen.styleAt(1, 12)).toMatchObject(theme === own ? styles.error : warning);
  }
});

test('monochrome has no colour', () => {
  expect(Object.values(themes.monochrome.styles).filter((style) => 'fg' in style || 'bg' in style)).toEqual([]);
});

test.each([
  ['modern', 256, 'modern'],
  ['modern', 16, 'terminal'],
  ['light', 8, 'terminal'],
  ['classic', 8, 'classic'],
  ['classic', 0, 'monochrome'],
])('%s on a terminal with %i colours is %s', (theme, colors, used) => {
  expect(testDesktop({ theme, colors }).theme).toBe(themes[used]);
});

test('a change of theme reaches the desktop, frames, widgets and written text, but not colours that were named', () => {
  const { screen, window } = twoWindows();
  window.write(0, 0, 'a');
  window.write(0, 1, 'b', { fg: 'red' });
  screen.createWindow({ row: 0, col: 20, width: 10, height: 3, content: new Probe('c') });
  screen.flush();
  screen.theme = 'classic';
  expect(screen.lines()[0]).toBe('┌────────┐┌────────┐╔════════╗');
  expect(screen.styleAt(3, 0)).toMatchObject(themes.classic.styles.desktop);
  expect([11, 12, 21].map((col) => screen.styleAt(1, col))).toEqual([
    { fg: 'white', bg: 'blue' },
    { fg: 'red', bg: 'blue' },
    { fg: 'white', bg: 'blue' },
  ]);
});

test("a theme of one's own gives its styles to the roles", () => {
  const theme = {
    ...themes.light,
    activeFrame: 'heavy',
    styles: { ...themes.light.styles, accent: { fg: '#ff8800' } },
  };
  const { screen, window } = twoWindows({ theme });
  window.write(0, 0, 'a', 'accent');
  expect([screen.lines()[0][10], screen.styleAt(1, 11)]).toEqual(['┏', { fg: '#ff8800', bg: 231 }]);
});

test('a mistaken theme or role is named, with the nearest', () => {
  expect(() => testDesktop({ theme: 'clasic' })).toThrow(/no theme "clasic".*classic/);
  expect(() => twoWindows().window.write(0, 0, 'a', 'acent')).toThrow(/no role "acent".*accent/);
});
