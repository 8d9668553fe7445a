import type { Frame } from '../../cells/frames.js';
import type { Style } from '../../cells/style.js';

/** What a piece of the screen is for. A theme gives each role a style, which is laid over that of its window. */
export type Role =
  | 'desktop'
  | 'shadow'
  | 'window'
  | 'frame'
  | 'activeFrame'
  | 'title'
  | 'activeTitle'
  | 'muted'
  | 'disabled'
  | 'accent'
  | 'hotkey'
  | 'error'
  | 'field'
  | 'focusedField'
  | 'button'
  | 'focusedButton'
  | 'selection'
  | 'inactiveSelection'
  | 'bar'
  | 'barKey'
  | 'barSelection'
  | 'scrollBar'
  | 'scrollThumb'
  | 'reportTitle'
  | 'heading'
  | 'rowHeading'
  | 'match'
  | 'currentMatch'
  | 'block';

/** A style for each role, and the frames of windows that name none. */
export interface Theme {
  /** `success` and `warning` may be left out, and then look like `accent` and `error`. */
  readonly styles: Readonly<Record<Role, Style> & { success?: Style; warning?: Style }>;
  /** The styles that differ in modal windows, so that those stand out from what lies under them. */
  readonly dialog?: Partial<Theme['styles']>;
  readonly frame: Frame;
  readonly activeFrame: Frame;
}

/** The themes that come with the package. `terminal` keeps the terminal's own background and palette. */
export type ThemeName = 'modern' | 'classic' | 'light' | 'terminal' | 'monochrome';

/** @internal The style of a role. A theme that has none for an outcome lends it that of another role. */
export function styleOfRole({ styles }: Theme, role: string): Style | undefined {
  if (role === 'success') return styles.success ?? styles.accent;
  if (role === 'warning') return styles.warning ?? styles.error;
  return Object.hasOwn(styles, role) ? (styles[role as Role] ?? {}) : undefined;
}
