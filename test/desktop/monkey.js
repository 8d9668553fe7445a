// Drives a built demo with random input, through a terminal's bytes: node --expose-gc monkey.js DEMO SEED EVENTS
// It prints the heap in use after each tenth of the events. Run it in a scratch folder, since it may save files there.
import { PassThrough, Writable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { startOrders } from '../../dist/demos/orders.js';
import { startWindows } from '../../dist/demos/windows.js';
import { openDesktop } from '../../dist/index.js';

const [demo, seed, events] = process.argv.slice(2);
const start = { orders: startOrders, windows: startWindows }[demo];

let state = Number(seed) | 0;

/** A whole number below `limit`. */
function random(limit) {
  state = (Math.imul(state, 1664525) + 1013904223) | 0;
  return Math.floor(((state >>> 0) / 2 ** 32) * limit);
}

const pick = (choices) => choices[random(choices.length)];

// No slash or tilde, so that a file's name cannot lead out of the folder. No Ctrl-C or Ctrl-Q, which end the demo.
const TYPED = [...'abcdefghijklmnopqrstuvwxyzNPSG0123456789 .,-+*?<>%$([é漢👍\u0301'];
const CONTROLS = [...'\r\r\r\r\t\t\t\x7f\x7f\x01\x0b\x0b\x0c\x0e\x13\x14\x15\x16\x17\x18\x19\x1a'];
const NUMBERED = [2, 3, 5, 6, 11, 12, 13, 13, 14, 15, 17, 18, 19, 20, 21, 21];
const PASTED = ['', '12.50', 'two\nlines', '\x1b]0;INJECTED\x07', '漢字👩‍💻\t'.repeat(40)];

const input = new PassThrough();
const output = new Writable({
  write(bytes, _encoding, done) {
    if (bytes.includes('\x1b]0;')) throw new Error('pasted text reached the terminal as a control sequence');
    done();
  },
});
const desktop = openDesktop({ input, output });
start(desktop);

const held = () => pick([1, 1, 1, 1, 1, 2, 3, 5, 6]);
const anywhere = () => ({ row: random(desktop.rows + 2) - 1, col: random(desktop.cols + 2) - 1 });
const report = (code, { row, col }, end = 'M') => `\x1b[<${code};${col + 1};${row + 1}${end}`;

/** Often in the active window or on its frame, which is small beside the screen. */
function somewhere() {
  const window = desktop.windows.at(-1);
  if (!window || random(3) === 0) return anywhere();
  const along = (length) => pick([0, length - 1, random(length), random(length), random(length)]);
  return { row: window.row + along(window.height), col: window.col + along(window.width) };
}

function click(point = somewhere(), button = pick([0, 0, 0, 0, 1, 2, 4, 16])) {
  return report(button, point) + report(button, point, 'm');
}

function resize() {
  const [rows, cols] = pick([
    [1, 1],
    [1 + random(4), 1 + random(12)],
    [1 + random(40), 1 + random(130)],
    [24, 80],
    [24, 80],
  ]);
  desktop.resize({ rows, cols });
  return '';
}

const ACTIONS = [
  [22, () => pick(TYPED)],
  [16, () => pick(CONTROLS)],
  [20, () => `\x1b[1;${held()}${pick('AABBBCDHF')}`],
  [9, () => `\x1b[${pick(NUMBERED)};${held()}~`],
  [3, () => '\x1b[27u'],
  [3, () => `\x1b${pick('abcdehilopstuvw0')}`],
  // Some way down a menu, and then down its submenu.
  [2, () => `\x1b[21~${'\x1b[B'.repeat(1 + random(5))}\r${'\x1b[B'.repeat(random(9))}\r`],
  [10, () => click()],
  [2, () => click().repeat(2)],
  [5, () => report(0, somewhere()) + report(32, anywhere()) + report(32, somewhere()) + report(0, anywhere(), 'm')],
  // A drag or a release may come with no press before it.
  [2, () => report(pick([0, 2, 32, 34]), somewhere(), pick('Mm'))],
  [3, () => report(64 + random(4), somewhere())],
  [1, () => `\x1b[200~${pick(PASTED)}\x1b[201~`],
  [2, resize],
].flatMap(([weight, action]) => Array(weight).fill(action));

// The menus offer to quit, and the point is to go on.
const close = desktop.close.bind(desktop);
desktop.close = () => {};

const heaps = [];
const titles = new Set();
for (let event = 1; event <= events; event++) {
  input.write(pick(ACTIONS)());
  await nextTurn();
  desktop.flush();
  titles.add(desktop.activeWindow?.title.replace(/\d+/g, ''));
  // Windows that are open are not a leak, so their number is kept level.
  if (desktop.windows.length > 12) desktop.windows[0].close();
  if (event % Math.ceil(events / 10) > 0) continue;
  globalThis.gc();
  heaps.push(process.memoryUsage().heapUsed);
}
console.log(JSON.stringify({ titles: [...titles], heaps }));
close();
