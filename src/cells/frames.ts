/** Each frame's top left, top right, bottom left and bottom right corner, then its horizontal and vertical line. */
export const FRAMES = {
  none: '',
  single: '┌┐└┘─│',
  double: '╔╗╚╝═║',
  mixed: '╒╕╘╛═│',
  rounded: '╭╮╰╯─│',
  heavy: '┏┓┗┛━┃',
  ascii: '++++-|',
} as const;

/** The lines around a window. `mixed` is double above and below, and single at the sides. */
export type Frame = keyof typeof FRAMES;
