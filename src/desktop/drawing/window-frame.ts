import type { CellBuffer } from '../../cells/cell-buffer.js';
import { type Frame, FRAMES } from '../../cells/frames.js';
import type { Point, Size } from '../../cells/geometry.js';
import type { Pen } from '../../cells/style.js';
import { type Align, alignedColumn, truncate } from '../../text/fit.js';
import { textWidth } from '../../text/graphemes.js';
import { joinText, plainOf } from '../../text/pieces.js';
import { Canvas } from './canvas.js';
import type { StyledText } from './styled.js';
import type { Theme } from './theme.js';

export const TITLE_POSITIONS = [
  'top-left',
  'top-center',
  'top-right',
  'bottom-left',
  'bottom-center',
  'bottom-right',
] as const;

/** Where on the frame a title sits. */
export type TitlePosition = (typeof TITLE_POSITIONS)[number];

export type FrameButton = 'minimize' | 'zoom' | 'restore' | 'close';

/** What a press on a frame lands on. */
export type FramePart = FrameButton | 'move' | 'resize' | 'resizeLeft';

const BUTTON_MARKS: Record<FrameButton, string> = { minimize: '_', zoom: '↑', restore: '↕', close: '×' };
const BUTTON_WIDTH = 3;
/** Columns at each end of an edge that only the frame's own line takes. */
const CORNER = 2;
const SHORTEST_TITLE = 6;

/** All that decides how a frame is drawn. */
export interface FrameLook {
  frame: Frame;
  pen: Pen;
  title: StyledText;
  theme: Theme;
  titlePen: Pen;
  titlePosition: TitlePosition;
  buttons: FrameButton[];
  /** Whether the bottom right corner shows that it can be dragged. */
  grip: boolean;
}

/** The buttons that leave room for a few letters of title, and the column of the first. */
function fittingButtons(buttons: FrameButton[], width: number): [FrameButton[], number] {
  const room = Math.max(0, Math.floor((width - 2 * CORNER - SHORTEST_TITLE) / BUTTON_WIDTH));
  const fitting = buttons.slice(Math.max(0, buttons.length - room));
  return [fitting, width - CORNER - fitting.length * BUTTON_WIDTH];
}

/** The narrowest window that shows the whole of a title, and its buttons. */
export function widthForTitle(title: StyledText, buttons: FrameButton[]): number {
  return Math.max(textWidth(title) + 2, SHORTEST_TITLE) + 2 * CORNER + buttons.length * BUTTON_WIDTH;
}

export function drawFrame(cells: CellBuffer, look: FrameLook): void {
  const { width, height } = cells;
  const { pen } = look;
  if (look.frame === 'none' || width === 0 || height === 0) return;
  const [topLeft, topRight, bottomLeft, bottomRight, across, down] = FRAMES[look.frame];
  const line = across.repeat(Math.max(0, width - 2));
  cells.fill({ row: 0, col: 0, width: 1, height }, pen, down.charCodeAt(0));
  cells.fill({ row: 0, col: width - 1, width: 1, height }, pen, down.charCodeAt(0));
  cells.write(height - 1, 0, bottomLeft + line + bottomRight, pen);
  if (look.grip && width > 2 * CORNER) cells.write(height - 1, width - 2, '─┘', pen);
  cells.write(0, 0, height === 1 ? across + line + across : topLeft + line + topRight, pen);

  const [buttons, buttonsCol] = fittingButtons(look.buttons, width);
  cells.write(0, buttonsCol, buttons.map((button) => ` ${BUTTON_MARKS[button]} `).join(''), pen);
  if (plainOf(look.title) === '') return;

  const [edge, align] = look.titlePosition.split('-') as ['top' | 'bottom', Align];
  const margin = textWidth(look.title) + 2 + 2 * CORNER > width ? 1 : CORNER;
  const end = edge === 'top' && buttons.length > 0 ? buttonsCol : width - margin;
  const room = end - margin;
  const title = room < 5 ? truncate(look.title, room) : joinText(' ', truncate(look.title, room - 2), ' ');
  const titleWidth = textWidth(title);
  const col = Math.min(end - titleWidth, margin + alignedColumn(titleWidth, width - 2 * margin, align));
  const area = { row: 0, col: 0, width, height };
  const surface = { cells, theme: look.theme, place: (): void => {}, setCursor: (): void => {} };
  new Canvas(surface, area, area, look.titlePen).write(edge === 'top' ? 0 : height - 1, col, title);
}

/** What is at a point of a frame, counted from the window's outer corner. */
export function framePartAt({ row, col }: Point, { width, height }: Size, shown: FrameButton[]): FramePart {
  const [buttons, buttonsCol] = fittingButtons(shown, width);
  if (row === 0) return buttons[Math.floor((col - buttonsCol) / BUTTON_WIDTH)] ?? 'move';
  if (row === height - 1 && col >= width - CORNER) return 'resize';
  return row === height - 1 && col < CORNER ? 'resizeLeft' : 'move';
}
