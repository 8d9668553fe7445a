// The drawing scenes, at 200×60. Every toolkit plays them, but for one that is `oursOnly`.
export const [COLS, ROWS] = [200, 60];
export const [WIDTH, HEIGHT] = [60, 20];

const WORDS =
  'north south east west sales returns net settled late retail trade steel oak desk chair table order'.split(' ');

let seed = 7;
const random = (below) => (seed = (seed * 48_271) % 0x7fffffff) % below;

/** Lines that fill the screen, and that all differ. */
const LINES = Array.from({ length: 4096 }, (_, n) =>
  `${n} ${Array.from({ length: 50 }, () => WORDS[random(WORDS.length)]).join(' ')}`.slice(0, COLS),
);

export const WINDOWS = Array.from({ length: 12 }, (_, i) => ({
  title: `Window ${i + 1}`,
  row: i * 3,
  col: i * 10,
  lines: LINES.slice(i * HEIGHT, (i + 1) * HEIGHT - 2).map((line) => line.slice(0, WIDTH - 2)),
}));

/** The same lines as Mullion's styled text, in five pieces of different colours. */
const STYLED = LINES.map((line) =>
  ['red', 'green', 'yellow', 'cyan', 'white'].map((fg, i) => ({
    text: line.slice(40 * i, 40 * i + 40),
    style: { fg },
  })),
);

const screenAt = (first, lines = LINES) =>
  Array.from({ length: ROWS }, (_, row) => lines[(first + row) % lines.length]);

/**
 * Each makes the function that draws a frame, from a toolkit's `windows()`, which gives `put` and `move` for the top
 * window, or its `page()`, which gives a function that shows some lines.
 */
export const SCENES = {
  'one cell changes': {
    bytes: 40,
    start: ({ windows }) =>
      windows().then(
        ({ put }) =>
          (frame) =>
            put(`${frame % 10}`),
      ),
  },
  'a window is dragged by a column': {
    bytes: 2200,
    start: ({ windows }) =>
      windows().then(
        ({ move }) =>
          (frame) =>
            move(100 + Math.abs((frame % 40) - 20)),
      ),
  },
  'text is written a line further on': {
    bytes: 400,
    start: ({ page }) => page().then((show) => (frame) => show(screenAt(frame))),
  },
  'every line changes': {
    bytes: 12_500,
    start: ({ page }) => page().then((show) => (frame) => show(screenAt(frame * 67))),
  },
  'every line changes, in five colours': {
    bytes: 15_000,
    oursOnly: true,
    start: ({ page }) => page().then((show) => (frame) => show(screenAt(frame * 67, STYLED))),
  },
};
