// Plays one scene with one toolkit: toolkits.js TOOLKIT SCENE RESULT-FILE. Each frame is drawn before the next begins.
import { writeFileSync } from 'node:fs';
import { PassThrough, Writable } from 'node:stream';
import { COLS, HEIGHT, ROWS, SCENES, WIDTH, WINDOWS } from './scenes.js';

let bytes = 0;
const sink = new Writable({ write: (chunk, _, done) => done(void (bytes += chunk.length)) });
const output = Object.assign(sink, { isTTY: true, columns: COLS, rows: ROWS });
const input = Object.assign(new PassThrough(), { isTTY: true, setRawMode() {}, ref() {}, unref() {} });
const TOP = WINDOWS.at(-1);
const withCell = (digit) => TOP.lines.with(5, digit + TOP.lines[5].slice(1));

async function blessedLike(name) {
  const { default: blessed } = await import(name);
  const screen = blessed.screen({ input, output, terminal: 'xterm', smartCSR: true, fullUnicode: true });
  const draw = () => (screen.render(), screen.program.flush());
  return {
    async windows() {
      const style = { fg: 'white', bg: 'blue', border: { fg: 'white', bg: 'blue' } };
      const [top] = WINDOWS.map(({ title, row, col, lines }) =>
        blessed.box({
          parent: screen,
          label: title,
          top: row,
          left: col,
          width: WIDTH,
          height: HEIGHT,
          border: 'line',
          wrap: false,
          style,
          content: lines.join('\n'),
        }),
      ).slice(-1);
      return { put: (digit) => draw(top.setLine(5, withCell(digit)[5])), move: (col) => draw((top.left = col)) };
    },
    async page() {
      const box = blessed.box({ parent: screen, width: COLS, height: ROWS, wrap: false });
      return (lines) => draw(box.setContent(lines.join('\n')));
    },
  };
}

const TOOLKITS = {
  async Mullion() {
    const { openDesktop } = await import('../dist/index.js');
    const desktop = openDesktop({ input, output, theme: 'terminal' });
    return {
      async windows() {
        const [top] = WINDOWS.map(({ title, row, col, lines }) => {
          const window = desktop.createWindow({
            title,
            row,
            col,
            width: WIDTH,
            height: HEIGHT,
            frame: 'single',
            style: { fg: 'white', bg: 'blue' },
          });
          lines.forEach((line, i) => window.write(i, 0, line));
          return window;
        }).slice(-1);
        return {
          put: (digit) => desktop.flush(top.write(5, 0, digit)),
          move: (col) => desktop.flush(top.moveTo(top.row, col)),
        };
      },
      async page() {
        const window = desktop.createWindow({ frame: 'none' });
        return (lines) => desktop.flush(lines.forEach((line, row) => window.write(row, 0, line)));
      },
    };
  },

  blessed: () => blessedLike('blessed'),
  'neo-blessed': () => blessedLike('neo-blessed'),

  async 'terminal-kit'() {
    const { default: kit } = await import('terminal-kit');
    const terminal = kit.createTerminal({
      stdin: input,
      stdout: output,
      stderr: output,
      generic: 'xterm',
      appId: 'xterm',
      isTTY: true,
    });
    const screen = new kit.ScreenBuffer({ dst: terminal, width: COLS, height: ROWS });
    const attr = { color: 7, bgColor: 4 };
    return {
      async windows() {
        const buffers = WINDOWS.map(({ title, row, col, lines }) => {
          const buffer = new kit.ScreenBuffer({ dst: screen, x: col, y: row, width: WIDTH, height: HEIGHT });
          const framed = [
            `┌${title.padEnd(WIDTH - 2, '─')}┐`,
            ...lines.map((line) => `│${line}│`),
            `└${'─'.repeat(WIDTH - 2)}┘`,
          ];
          framed.forEach((line, y) => buffer.put({ x: 0, y, attr }, line));
          return buffer;
        });
        const draw = () => {
          screen.fill();
          for (const buffer of buffers) buffer.draw();
          screen.draw({ delta: true });
        };
        return {
          put: (digit) => draw(buffers.at(-1).put({ x: 1, y: 6, attr }, digit)),
          move: (col) => draw((buffers.at(-1).x = col)),
        };
      },
      page: async () => (lines) => {
        lines.forEach((line, y) => screen.put({ x: 0, y }, line));
        screen.draw({ delta: true });
      },
    };
  },

  async Ink() {
    const [{ Box, Text, render }, { createElement: h }] = await Promise.all([import('ink'), import('react')]);
    // Only in its debug mode does Ink draw every frame at once.
    const { rerender } = render(h(Box), { stdin: input, stdout: output, debug: true, patchConsole: false });
    const window = (key, marginTop, marginLeft, lines) =>
      h(
        Box,
        { key, position: 'absolute', marginTop, marginLeft, width: WIDTH, height: HEIGHT, borderStyle: 'single' },
        h(Text, { color: 'white', backgroundColor: 'blue' }, lines.join('\n')),
      );
    const below = WINDOWS.slice(0, -1).map(({ title, row, col, lines }) => window(title, row, col, lines));
    const show = (col, lines) =>
      rerender(h(Box, { width: COLS, height: ROWS }, ...below, window('top', TOP.row, col, lines)));
    return {
      windows: async () => ({ put: (digit) => show(TOP.col, withCell(digit)), move: (col) => show(col, TOP.lines) }),
      page: async () => (lines) => rerender(h(Text, {}, lines.join('\n'))),
    };
  },

  // Under Bun, and into a pty, since its native renderer writes to the terminal itself.
  async OpenTUI() {
    const { BoxRenderable, createCliRenderer, TextRenderable } = await import('@opentui/core');
    const renderer = await createCliRenderer({ useThread: false, useMouse: false });
    renderer.pause();
    const draw = () => renderer.loop();
    return {
      async windows() {
        const [[box]] = WINDOWS.map(({ title, row, col, lines }) => {
          const place = { position: 'absolute', top: row, left: col, width: WIDTH, height: HEIGHT };
          const parts = [
            new BoxRenderable(renderer, { ...place, title, border: true, backgroundColor: 'blue' }),
            new TextRenderable(renderer, { content: lines.join('\n'), wrapMode: 'none' }),
          ];
          parts[0].add(parts[1]);
          renderer.root.add(parts[0]);
          return parts;
        }).slice(-1);
        const cell = new TextRenderable(renderer, { position: 'absolute', top: 5, left: 0, width: 1, height: 1 });
        box.add(cell);
        return { put: (digit) => draw((cell.content = digit)), move: (col) => draw((box.left = col)) };
      },
      async page() {
        const text = new TextRenderable(renderer, { width: COLS, height: ROWS, wrapMode: 'none' });
        renderer.root.add(text);
        return (lines) => draw((text.content = lines.join('\n')));
      },
    };
  },
};

const [toolkit, scene, resultFile] = process.argv.slice(2);
const draw = await SCENES[scene].start(await TOOLKITS[toolkit]());
let frame = 0;

/** Draws for some milliseconds, and gives the time and the bytes of a frame. */
async function play(milliseconds) {
  const [firstFrame, firstByte, start] = [frame, bytes, performance.now()];
  while (performance.now() - start < milliseconds) await draw(frame++);
  return {
    time: (performance.now() - start) / (frame - firstFrame),
    bytes: (bytes - firstByte) / (frame - firstFrame),
  };
}

await play(500);
const batches = [];
for (let batch = 0; batch < 5; batch++) batches.push(await play(200));
writeFileSync(resultFile, JSON.stringify({ ...batches.sort((a, b) => a.time - b.time)[2], frames: frame }));
process.exit();
