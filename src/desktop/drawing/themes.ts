import { checkArgument, fits, type Kind, OBJECT, required, STRING } from '../../arguments.js';
import { MullionError } from '../../errors.js';
import { didYouMean } from '../../text/nearest.js';
import type { Theme, ThemeName } from './theme.js';

const monochrome: Theme = {
  frame: 'single',
  activeFrame: 'double',
  styles: {
    desktop: {},
    shadow: { dim: true },
    window: {},
    frame: {},
    activeFrame: {},
    title: {},
    activeTitle: { bold: true, inverse: true },
    muted: { dim: true },
    disabled: { dim: true },
    accent: { bold: true },
    hotkey: { underline: true },
    error: { bold: true },
    success: {},
    warning: { bold: true },
    field: { underline: true },
    focusedField: { underline: true, bold: true },
    button: {},
    focusedButton: { inverse: true, bold: true },
    selection: { inverse: true },
    inactiveSelection: { underline: true },
    bar: { inverse: true },
    barKey: { inverse: true, bold: true },
    barSelection: { inverse: false, bold: true },
    scrollBar: { dim: true },
    scrollThumb: {},
    reportTitle: { bold: true },
    heading: { bold: true, underline: true },
    rowHeading: { bold: true },
    match: { underline: true, bold: true },
    currentMatch: { inverse: true, bold: true, underline: true },
    block: { inverse: true },
  },
};

const terminal: Theme = {
  frame: 'rounded',
  activeFrame: 'rounded',
  styles: {
    ...monochrome.styles,
    frame: { dim: true },
    activeFrame: { fg: 'cyan' },
    activeTitle: { fg: 'cyan', bold: true },
    accent: { fg: 'cyan', bold: true },
    error: { fg: 'red', bold: true },
    success: { fg: 'green' },
    warning: { fg: 'yellow' },
    focusedField: { underline: true },
    focusedButton: { fg: 'black', bg: 'cyan' },
    selection: { fg: 'black', bg: 'cyan' },
    bar: { fg: 'black', bg: 'white' },
    barKey: { fg: 'blue', bg: 'white' },
    barSelection: { fg: 'black', bg: 'cyan' },
    scrollThumb: { fg: 'cyan' },
    reportTitle: { fg: 'yellow', bold: true },
    heading: { fg: 'cyan', bold: true },
    rowHeading: { fg: 'cyan' },
    match: { fg: 'black', bg: 'yellow' },
    currentMatch: { fg: 'black', bg: 'green' },
    block: { fg: 'brightWhite', bg: 'blue' },
  },
};

// From the 256-colour palette, so that they are the same with and without true colour.
const modern: Theme = {
  frame: 'rounded',
  activeFrame: 'rounded',
  styles: {
    desktop: { fg: 252, bg: 60 },
    shadow: { fg: 240, bg: 234 },
    window: { fg: 252, bg: 235 },
    frame: { fg: 241 },
    activeFrame: { fg: 74 },
    title: { fg: 247 },
    activeTitle: { fg: 231, bold: true },
    muted: { fg: 245 },
    disabled: { fg: 242 },
    accent: { fg: 117, bold: true },
    hotkey: { underline: true },
    error: { fg: 210 },
    success: { fg: 114 },
    warning: { fg: 221 },
    field: { fg: 252, bg: 237 },
    focusedField: { fg: 231, bg: 239 },
    button: { fg: 253, bg: 239 },
    focusedButton: { fg: 233, bg: 74, bold: true },
    selection: { fg: 231, bg: 25 },
    inactiveSelection: { fg: 254, bg: 238 },
    bar: { fg: 251, bg: 237 },
    barKey: { fg: 117, bg: 237, bold: true },
    barSelection: { fg: 231, bg: 25 },
    scrollBar: { fg: 239 },
    scrollThumb: { fg: 74 },
    reportTitle: { fg: 223, bg: 236, bold: true },
    heading: { fg: 153, bg: 237, bold: true },
    rowHeading: { fg: 153, bg: 236 },
    match: { fg: 234, bg: 143 },
    currentMatch: { fg: 16, bg: 214, bold: true },
    block: { fg: 231, bg: 24 },
  },
  dialog: {
    window: { fg: 254, bg: 237 },
    frame: { fg: 243 },
    muted: { fg: 248 },
    disabled: { fg: 244 },
    field: { fg: 252, bg: 235 },
    focusedField: { fg: 231, bg: 233 },
    button: { fg: 255, bg: 240 },
    inactiveSelection: { fg: 255, bg: 240 },
    scrollBar: { fg: 241 },
    heading: { fg: 153, bg: 239, bold: true },
  },
};

const light: Theme = {
  frame: 'rounded',
  activeFrame: 'rounded',
  styles: {
    desktop: { fg: 241, bg: 252 },
    shadow: { fg: 244, bg: 248 },
    window: { fg: 235, bg: 231 },
    frame: { fg: 248 },
    activeFrame: { fg: 25 },
    title: { fg: 241 },
    activeTitle: { fg: 25, bold: true },
    muted: { fg: 243 },
    disabled: { fg: 248 },
    accent: { fg: 25, bold: true },
    hotkey: { underline: true },
    error: { fg: 160 },
    success: { fg: 28 },
    warning: { fg: 130 },
    field: { fg: 235, bg: 254 },
    focusedField: { fg: 16, bg: 153 },
    button: { fg: 235, bg: 252 },
    focusedButton: { fg: 231, bg: 25, bold: true },
    selection: { fg: 231, bg: 25 },
    inactiveSelection: { fg: 235, bg: 252 },
    bar: { fg: 236, bg: 254 },
    barKey: { fg: 25, bg: 254, bold: true },
    barSelection: { fg: 231, bg: 25 },
    scrollBar: { fg: 251 },
    scrollThumb: { fg: 25 },
    reportTitle: { fg: 94, bg: 255, bold: true },
    heading: { fg: 24, bg: 254, bold: true },
    rowHeading: { fg: 24, bg: 255 },
    match: { fg: 16, bg: 229 },
    currentMatch: { fg: 16, bg: 214, bold: true },
    block: { fg: 16, bg: 153 },
  },
  dialog: {
    window: { fg: 235, bg: 254 },
    frame: { fg: 246 },
    muted: { fg: 241 },
    disabled: { fg: 246 },
    error: { fg: 124 },
    success: { fg: 22 },
    warning: { fg: 94 },
    field: { fg: 235, bg: 231 },
    button: { fg: 234, bg: 251 },
    inactiveSelection: { fg: 234, bg: 251 },
    scrollBar: { fg: 249 },
    heading: { fg: 24, bg: 252, bold: true },
  },
};

const classic: Theme = {
  frame: 'single',
  activeFrame: 'double',
  styles: {
    desktop: { fg: 'black', bg: 'cyan' },
    shadow: { fg: 'gray', bg: 'black' },
    window: { fg: 'white', bg: 'blue' },
    frame: { fg: 'white' },
    activeFrame: { fg: 'brightWhite' },
    title: { fg: 'white' },
    activeTitle: { fg: 'brightWhite', bold: true },
    muted: { fg: 'cyan' },
    disabled: { fg: 'gray' },
    accent: { fg: 'brightYellow', bold: true },
    hotkey: { underline: true },
    error: { fg: 'brightWhite', bg: 'red' },
    success: { fg: 'brightGreen' },
    warning: { fg: 'brightYellow' },
    field: { fg: 'white', bg: 'black' },
    focusedField: { fg: 'black', bg: 'cyan' },
    button: { fg: 'black', bg: 'white' },
    focusedButton: { fg: 'black', bg: 'green' },
    selection: { fg: 'black', bg: 'green' },
    inactiveSelection: { fg: 'black', bg: 'white' },
    bar: { fg: 'black', bg: 'white' },
    barKey: { fg: 'red', bg: 'white' },
    barSelection: { fg: 'black', bg: 'green' },
    scrollBar: { fg: 'cyan' },
    scrollThumb: { fg: 'brightCyan' },
    reportTitle: { fg: 'brightYellow', bold: true },
    heading: { fg: 'black', bg: 'cyan' },
    rowHeading: { fg: 'brightCyan' },
    match: { fg: 'black', bg: 'yellow' },
    currentMatch: { fg: 'black', bg: 'green' },
    block: { fg: 'black', bg: 'white' },
  },
  dialog: {
    window: { fg: 'black', bg: 'white' },
    frame: { fg: 'black' },
    title: { fg: 'black' },
    activeTitle: { fg: 'black' },
    muted: { fg: 'gray' },
    accent: { fg: 'blue' },
    success: { fg: 'black', bg: 'green' },
    warning: { fg: 'black', bg: 'yellow' },
    field: { fg: 'white', bg: 'blue' },
    focusedField: { fg: 'brightWhite', bg: 'blue' },
    button: { fg: 'black', bg: 'cyan' },
    inactiveSelection: { fg: 'black', bg: 'cyan' },
    scrollBar: { fg: 'gray' },
    scrollThumb: { fg: 'blue' },
    reportTitle: { fg: 'blue' },
    rowHeading: { fg: 'blue' },
  },
};

/** The themes that come with the package. Spread one to make your own. */
export const themes: Readonly<Record<ThemeName, Theme>> = { modern, classic, light, terminal, monochrome };

const THEME: Kind = {
  wanted: 'a theme or its name',
  accepts: (theme) => STRING.accepts(theme) || fits(theme, { styles: required(OBJECT), dialog: OBJECT }),
};

/** The theme to use on a terminal with this many colours: one whose shades would run together gives way. */
export function themeFor(wanted: ThemeName | Theme, colors: number): Theme {
  checkArgument('theme', wanted, THEME);
  if (typeof wanted === 'string' && !Object.hasOwn(themes, wanted)) {
    throw new MullionError('BAD_OPTION', `there is no theme "${wanted}"${didYouMean(wanted, Object.keys(themes))}`);
  }
  const theme = typeof wanted === 'string' ? themes[wanted] : wanted;
  if (colors === 0) return monochrome;
  return colors < 256 && (theme === modern || theme === light) ? terminal : theme;
}

/** The theme that a dialog is drawn in. */
export function dialogTheme(theme: Theme): Theme {
  const { dialog, styles } = theme;
  if (!dialog) return theme;
  // A copy of a built-in theme that recolours one of the dialog's roles drops that dialog, whose colours would clash.
  const origin = Object.values(themes).find((other) => other.dialog === dialog);
  const changed = (role: string): boolean => Reflect.get(styles, role) !== Reflect.get(origin?.styles ?? styles, role);
  return Object.keys(dialog).some(changed) ? theme : { ...theme, styles: { ...styles, ...dialog } };
}
