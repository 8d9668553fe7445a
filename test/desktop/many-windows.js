// Opens and closes windows of each kind, and prints the memory in use before and after 100,000. It needs --expose-gc.
import { Writable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { openDesktop } from '../../dist/index.js';
import { Input, List, Spinner } from '../../dist/widgets.js';

const desktop = openDesktop({ output: new Writable({ write: (_bytes, _encoding, done) => done() }) });
const { signal } = new AbortController();

const KINDS = [
  (place, i) => desktop.createWindow(place).write(0, 0, `${i} 👩‍💻`, { fg: `#${String(i).padStart(6, '0')}` }),
  (place) => desktop.createWindow({ ...place, content: new List({ items: ['one', 'two'] }) }).minimize(),
  (place) => desktop.createWindow({ ...place, content: new Spinner({ text: 'Waiting' }) }),
  (place) => desktop.openModal({ ...place, signal, content: () => new Input({ mask: '999' }) }),
];

async function memoryAfter(count) {
  for (let i = 0; i < count; i++) {
    KINDS[i % KINDS.length]({ title: `Window ${i}`, row: i % 20, col: i % 60, width: 20, height: 4 }, i);
    if (i % 25 === 0) await nextTurn().then(() => desktop.flush());
    desktop.windows[0].close();
  }
  // Buffers are freed some time after the collection that finds them dead.
  for (let pass = 0; pass < 3; pass++) await nextTurn().then(() => globalThis.gc());
  return process.memoryUsage();
}

const before = await memoryAfter(10_000);
const after = await memoryAfter(100_000);
console.log(JSON.stringify({ before, after, left: desktop.windows.length }));
desktop.close();
