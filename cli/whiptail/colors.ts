import type { Color } from '../../src/cells/color.js';
import type { Style } from '../../src/cells/style.js';
import type { Role, Theme } from '../../src/desktop/drawing/theme.js';
import { themes } from '../../src/desktop/drawing/themes.js';
import type { Environment } from '../../src/terminal/capabilities.js';
import { readSmallFile } from '../../src/text/read-text.js';
import type { Request } from './arguments.js';

/** S-Lang's names, in the order of the palette. */
const NAMES = [
  ...['black', 'red', 'green', 'brown', 'blue', 'magenta', 'cyan', 'lightgray'],
  ...['gray', 'brightred', 'brightgreen', 'yellow', 'brightblue', 'brightmagenta', 'brightcyan', 'white'],
];

/** The parts of a box that no role stands for. */
export interface Looks {
  theme: Theme;
  backtitle?: Style;
  text?: Style;
  row?: Style;
}

function colorNamed(name = ''): Color | undefined {
  if (name === 'default' || /^#[\da-f]{6}$/.test(name)) return name as Color;
  const index = /^color\d+$/.test(name) ? Number(name.slice('color'.length)) : NAMES.indexOf(name);
  return index >= 0 && index < 256 ? index : undefined;
}

function settingsIn({ NEWT_COLORS: text, NEWT_COLORS_FILE: file }: Environment): string {
  try {
    return text ?? (file ? readSmallFile(file).toString() : '');
  } catch {
    // As in newt, colours are never a reason to fail.
    return '';
  }
}

function stylesByPart(env: Environment): Map<string, Style> {
  const styles = new Map<string, Style>();
  for (const entry of settingsIn(env)
    .toLowerCase()
    .split(/[\s:;]+/)) {
    const [part, ...names] = entry.split(/[=,]/);
    const [fg, bg] = [colorNamed(names[0]), colorNamed(names[1])];
    styles.set(part, { ...styles.get(part), ...(fg !== undefined && { fg }), ...(bg !== undefined && { bg }) });
  }
  return styles;
}

/** The classic theme's dialogs, in the colours that `NEWT_COLORS` gives. */
export function looksFor({ box, flags }: Request, env: Environment): Looks {
  const given = stylesByPart(env);
  const framed = flags.fb ?? flags.fullbuttons;
  const parts: Partial<Record<Role, string>> = {
    desktop: 'root',
    shadow: 'shadow',
    window: 'window',
    activeFrame: 'border',
    activeTitle: 'title',
    button: framed ? 'button' : 'compactbutton',
    focusedButton: framed ? 'actbutton' : 'button',
    field: 'entry',
    focusedField: 'entry',
    selection: box === 'menu' ? 'actsellistbox' : 'actcheckbox',
    inactiveSelection: box === 'menu' ? 'actlistbox' : 'checkbox',
  };
  const { frame, activeFrame, styles: usual, dialog } = themes.classic;
  const styles = { ...usual, ...dialog };
  for (const [role, part] of Object.entries(parts) as [Role, string][])
    styles[role] = { ...styles[role], ...given.get(part) };
  if (box === 'gauge') {
    // Our bar is drawn with characters, and newt's with a background.
    styles.scrollBar = { fg: given.get('emptyscale')?.bg ?? styles.scrollBar.fg };
    styles.scrollThumb = { fg: given.get('fullscale')?.bg ?? styles.scrollThumb.fg };
  }
  const theme = { frame, activeFrame, styles };
  if (env.NEWT_MONO !== undefined) return { theme: themes.monochrome };
  return {
    theme,
    backtitle: given.get('roottext'),
    text: given.get('textbox'),
    row: given.get(box === 'menu' ? 'listbox' : 'checkbox'),
  };
}
