import { FLAG, FUNCTION, LIST, LOOK, required, SIGNAL, STYLED_OR_NUMBER, WIDGET } from '../../arguments.js';
import { type Frame, FRAMES } from '../../cells/frames.js';
import type { Style } from '../../cells/style.js';
import { MullionError } from '../../errors.js';
import type { KeyEvent, MouseEvent } from '../../terminal/events.js';
import { didYouMean } from '../../text/nearest.js';
import { type Command, keysOf } from '../commands.js';
import type { StyledText } from '../drawing/styled.js';
import type { Role } from '../drawing/theme.js';
import { TITLE_POSITIONS, type TitlePosition } from '../drawing/window-frame.js';
import type { AbortOptions } from '../waits.js';
import type { Widget } from '../widget/widget.js';

/** How a window looks and behaves. Sizes include the frame. */
export interface WindowOptions {
  title?: StyledText;
  /** Default `top-center`. */
  titlePosition?: TitlePosition;
  /** Default: centred. */
  row?: number;
  col?: number;
  /** Default: what the content asks for, or all the room. */
  width?: number;
  height?: number;
  /** Default: the theme's. */
  frame?: Frame;
  /** Default: the theme's `window`. */
  style?: Style | Role | 'success' | 'warning';
  shadow?: boolean;
  /** Default true. */
  visible?: boolean;
  /** The widget that fills the window. Without one, the window keeps what you write to it. */
  content?: Widget;
  /** Whether a person can move it. Default true. */
  movable?: boolean;
  /** Whether a person can resize, zoom and minimise it. Default: if it has content and is not modal. */
  resizable?: boolean;
  /** Whether a person can close it. Default: if it has content. */
  closable?: boolean;
  /** Commands whose keys work while this window is active. */
  commands?: readonly Command<StyledText>[];
  /** Gets the keys that its widgets did not use, and returns true for those that it uses. */
  onKey?(key: KeyEvent): boolean | void;
  /** Asked when a person closes the window. False keeps it open. */
  canClose?(): boolean | Promise<boolean>;
  onClose?(): void;
}

/** A window that takes all input until it closes, and always lies wholly on the screen. */
export interface ModalOptions<Result> extends Omit<WindowOptions, 'content' | 'visible'>, AbortOptions {
  /** Makes the content. Calling `close` ends the window with a result. */
  content(close: (result?: Result) => void): Widget;
  /** Like a menu: a click elsewhere closes it and still counts, and the window under it stays active in looks. */
  popup?: boolean;
  /** Gets the mouse outside the window, by its place on the screen. True keeps a popup open. */
  onMouseOutside?(mouse: MouseEvent): boolean;
}

export const WINDOW_OPTIONS = {
  title: STYLED_OR_NUMBER,
  style: LOOK,
  content: WIDGET,
  commands: LIST,
  shadow: FLAG,
  visible: FLAG,
  movable: FLAG,
  resizable: FLAG,
  closable: FLAG,
  onKey: FUNCTION,
  canClose: FUNCTION,
  onClose: FUNCTION,
};

export const OPEN_MODAL_OPTIONS = {
  ...WINDOW_OPTIONS,
  content: required(FUNCTION),
  onMouseOutside: FUNCTION,
  signal: SIGNAL,
};

/** Keeps a mistaken size from using up the memory. */
const MAX_CELLS = 16_000_000;

function checkChoice(name: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  const cure = didYouMean(String(value), choices) || `; use ${choices.join(', ')}`;
  throw new MullionError('BAD_OPTION', `"${value}" is not a ${name}${cure}`);
}

/** Checks a position or a size, or both. */
export function checkBounds({ row, col, width, height }: WindowOptions): void {
  for (const value of [row, col]) {
    if (value === undefined || Number.isSafeInteger(value)) continue;
    throw new MullionError('BAD_OPTION', `a window's row and col must be whole numbers, not ${value}`);
  }
  for (const value of [width, height]) {
    if (value === undefined || (Number.isSafeInteger(value) && value >= 0)) continue;
    throw new MullionError('BAD_OPTION', `a window's width and height must be whole numbers from 0, not ${value}`);
  }
  if ((width || 1) * (height || 1) > MAX_CELLS) {
    throw new MullionError('LIMIT_EXCEEDED', `a window of ${width} by ${height} has more than ${MAX_CELLS} cells`);
  }
}

export function checkWindowOptions(options: WindowOptions): void {
  checkBounds(options);
  checkChoice('frame', options.frame, Object.keys(FRAMES));
  checkChoice('title position', options.titlePosition, TITLE_POSITIONS);
  options.commands?.forEach(keysOf);
}
