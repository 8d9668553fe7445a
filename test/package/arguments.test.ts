import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { describe, expect, test, vi } from 'vitest';
import * as browser from '../../browser/index.js';
import * as prompt from '../../prompt/index.js';
import * as blessed from '../../src/hosts/blessed.js';
import * as ink from '../../src/hosts/ink.js';
import * as core from '../../src/index.js';
import * as native from '../../src/native/index.js';
import * as reader from '../../src/reader/index.js';
import * as remote from '../../src/remote/index.js';
import * as report from '../../src/report/index.js';
import * as system from '../../src/system/index.js';
import * as testing from '../../src/testing/index.js';
import * as widgets from '../../widgets/index.js';
import { ROOT } from '../support/programs.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';

// Should a check be missing, the call must still reach no program, socket, device or native library.
const { barred } = vi.hoisted(() => ({
  barred: (module, ...names) => {
    const refuse = () => {
      throw new Error('the call got past its checks');
    };
    const replaced = { ...module, ...Object.fromEntries(names.map((name) => [name, refuse])) };
    return { ...replaced, default: replaced };
  },
}));
vi.mock('node:child_process', async (real) => barred(await real(), 'spawn', 'spawnSync', 'execFile', 'execFileSync'));
vi.mock('node:net', async (real) => barred(await real(), 'connect', 'createConnection'));
vi.mock('../../src/native/koffi.js', async (real) => barred(await real(), 'koffi'));
vi.mock('../../src/load.js', async (real) => {
  const load = await real();
  const refusing = barred(load, 'loadUnbundled');
  const nodeModule = (name) =>
    /^node:(child_process|net|dgram|tty)$/.test(name) ? refusing.loadUnbundled() : load.nodeModule(name);
  return { ...refusing, nodeModule };
});
vi.mock('serialport', () => ({}));

const ENTRIES = { core, widgets, prompt, browser, reader, testing, ink, blessed, native, system, report, remote };
const WRONG = Symbol('wrong');

const isClass = (value) => /^class\b/.test(String(value));
const call = (entry, args) => (isClass(entry) ? new entry(...args) : entry(...args));

/** The code that a call fails with, or 'works'. */
async function outcome(run) {
  try {
    await run();
    return 'works';
  } catch (error) {
    return error.name === 'MullionError' ? error.code : String(error);
  }
}

describe('a wrong first argument', () => {
  const TAKE_ANYTHING = ['MullionError', 'Widget', 'listWindows', 'screenSize'];
  const exported = Object.values(ENTRIES)
    .flatMap((entry) => Object.entries(entry))
    .filter(([name, value]) => typeof value === 'function' && !TAKE_ANYTHING.includes(name));

  test.each(exported)('of %s is refused', async (_, entry) => {
    expect(await outcome(() => call(entry, [WRONG]))).toMatch(/^BAD_(OPTION|ADDRESS)$/);
  });
});

describe('a wrong later argument, or option', () => {
  const image = { width: 1, height: 1, data: new Uint8Array(4) };
  const port = { write() {} };
  const missing = '/no such folder/file';
  // The arguments before the options.
  const SYSTEM = {
    createZip: [missing, missing],
    extractZip: [missing, missing],
    listZip: [missing],
    dial: [port, '1'],
    hangUp: [port],
    endProgram: [1],
    listScanners: [],
    scanImage: [],
    openFile: [missing],
    openSerialPort: [missing],
    playSound: [missing],
    playVideo: [missing],
    readClipboardImage: [],
    readClipboardText: [],
    readImage: [missing],
    readVersionInfo: [missing],
    runProgram: [missing, []],
    writeClipboardImage: [image],
    writeClipboardText: [''],
    writeImage: [missing, image],
  };

  test.each(Object.entries(SYSTEM))('of %s is refused', async (name, args) => {
    const calls = [
      ...args.map((_, index) => args.with(index, WRONG)),
      ...[null, 'text', { signal: {} }].map((options) => [...args, options]),
    ];
    for (const wrong of calls) expect(await outcome(() => system[name](...wrong))).toBe('BAD_OPTION');
  });
});

const API = readFileSync(join(ROOT, 'test/package/api.txt'), 'utf8');

/** The keys of a public interface, with those that it inherits. */
function keysOf(name) {
  const [, head = '', body = ''] = new RegExp(String.raw`interface ${name}\b(.*)\{\n([^]*?)^\}`, 'm').exec(API) ?? [];
  const parents = head.match(/\b[A-Z]\w+(Options|Rules|Choice|Settings)\b/g) ?? [];
  return [...(body.match(/(?<=^ {4})\w+/gm) ?? []), ...parents.flatMap(keysOf)];
}

const SAMPLES = [undefined, null, false, true, 7, 'text', {}, [], [7], [{}], () => undefined];

/** What goes wrong, other than by our own errors, when `use` is given each sample for each key. */
async function crashes(keys, use) {
  const found = [];
  expect(keys).not.toEqual([]);
  for (const key of keys) {
    for (const sample of SAMPLES) {
      const desktop = testing.testDesktop({ rows: 8, cols: 30 });
      const result = await outcome(() => use({ [key]: sample }, desktop));
      if (!/^(works|[A-Z_]+)$/.test(result)) found.push(`${key}: ${JSON.stringify(sample)}: ${result}`);
      await outcome(() => desktop.close());
    }
  }
  return found;
}

describe('an option of any type works or is refused, and never crashes', () => {
  const label = () => new widgets.Label();
  const NEEDED = {
    Button: () => ({ label: 'OK' }),
    ContextMenu: () => ({ content: label(), items: [] }),
    DropDown: () => ({ choices: ['a'] }),
    FileDialog: () => ({ folder: scratchFolder() }),
    Form: () => ({ fields: [{ name: 'a' }], onSubmit() {} }),
    MenuBar: () => ({ menus: [] }),
    RadioGroup: () => ({ choices: ['a'] }),
    ScrollBar: () => ({ orientation: 'vertical' }),
    ScrollView: () => ({ content: label() }),
    Splitter: () => ({ first: label(), second: label() }),
    Table: () => ({ columns: [{ key: 'a' }] }),
    Tabs: () => ({ tabs: [{ label: 'a', content: label() }] }),
    Tree: () => ({ children() {} }),
  };
  const show = (desktop, content) => {
    desktop.createWindow({ content, width: 30, height: 8 });
    desktop.flush();
  };

  test.each(Object.keys(widgets).filter((name) => isClass(widgets[name])))('%s', async (name) => {
    const keys = keysOf(`${['Row', 'Column'].includes(name) ? 'Layout' : name}Options`);
    const needed = NEEDED[name] ?? (() => ({}));
    expect(
      await crashes(keys, (option, desktop) => show(desktop, new widgets[name]({ ...needed(), ...option }))),
    ).toEqual([]);
  });

  test('a paged source', async () => {
    const list = (option) =>
      new widgets.List({ items: widgets.pagedSource({ length: 1, fetch: () => [], ...option }) });
    expect(await crashes(keysOf('PagedSourceOptions'), (option, desktop) => show(desktop, list(option)))).toEqual([]);
  });

  test("a table's column", async () => {
    const table = (option) => new widgets.Table({ columns: [{ key: 'a', ...option }] });
    expect(await crashes(keysOf('TableColumn'), (option, desktop) => show(desktop, table(option)))).toEqual([]);
  });

  test('a window', async () => {
    const open = (option, desktop) => [desktop.createWindow(option), desktop.flush()];
    expect(await crashes(keysOf('WindowOptions'), open)).toEqual([]);
  });

  test('a desktop', async () => {
    const streams = () => ({ input: new PassThrough(), output: new PassThrough() });
    const keys = keysOf('DesktopOptions').filter((key) => key !== 'output');
    expect(await crashes(keys, (option) => core.openDesktop({ ...streams(), ...option }).close())).toEqual([]);
    expect(await crashes(keysOf('TestDesktopOptions'), (option) => testing.testDesktop(option).close())).toEqual([]);
  });

  test('the browser', async () => {
    const file = scratchFile('one\n');
    const open = (option, desktop) => show(desktop, new browser.Browser({ file, ...option }));
    expect(await crashes(keysOf('BrowserWidgetOptions'), open)).toEqual([]);
  });

  test('readLines', async () => {
    const file = scratchFile('one\n');
    const read = async (options) => {
      for await (const { text } of reader.readLines(file, options)) void text;
    };
    expect(await crashes(keysOf('ReadLinesOptions'), read)).toEqual([]);
    expect(await outcome(() => read('cp850'))).toBe('BAD_OPTION');
  });

  /** Opens a prompt, draws it and cancels it. */
  async function put(desktop, open) {
    const answer = open();
    answer.catch(() => {});
    await desktop.press('escape');
    desktop.close();
    await answer;
  }

  test.each([
    ['ask', 'AskOptions', ['Name']],
    ['confirm', 'ConfirmOptions', ['Go?']],
    ['choose', 'ChooseOptions', [['a']]],
    ['message', 'MessageOptions', ['Done']],
    ['form', 'FormPromptOptions', [[{ name: 'a' }]]],
    ['chooseFile', 'ChooseFileOptions', []],
    ['progress', 'PlaceOptions', [() => {}]],
  ])('%s', async (name, options, args) => {
    const keys = keysOf(options).filter((key) => key !== 'desktop');
    const open = (option, desktop) => put(desktop, () => prompt[name](...args, { desktop, ...option }));
    expect(await crashes(keys, open)).toEqual([]);
    const first = ({ first }, desktop) => put(desktop, () => prompt[name](first, { desktop }));
    if (args.length > 0) expect(await crashes(['first'], first)).toEqual([]);
  });
});

test('the message names the argument and what it has to be', async () => {
  await expect(prompt.confirm({ message: 'Go?' })).rejects.toThrow('text must be a string, or a list');
  await expect(prompt.confirm('Go?', { default: 'no' })).rejects.toThrow('default must be true or false');
  await expect(prompt.ask('Name', { validate: /a/ })).rejects.toThrow('validate must be a function');
});

test('methods and callbacks check their arguments too', async () => {
  const desktop = testing.testDesktop();
  const window = desktop.createWindow();
  const mistakes = [
    () => window.write('Hello'),
    () => window.writeAligned(0, 'centre', 'Hello'),
    () => desktop.createWindow('Title'),
    () => desktop.openModal({ content: new widgets.Label() }),
    () => desktop.after(() => {}, 100),
    () => desktop.press(['enter']),
    () => prompt.progress((tell) => tell('Reading'), { desktop }),
  ];
  expect(await Promise.all(mistakes.map(outcome))).toEqual(mistakes.map(() => 'BAD_OPTION'));
});

test('what has a plain meaning still works', async () => {
  const desktop = testing.testDesktop();
  const year = prompt.choose([2023, 2024], { desktop, default: '', title: null, multiple: 0, other: 'key' });
  await desktop.press('down', 'enter');
  const name = prompt.ask('Name', { desktop, validate: false, mask: null, required: 1 });
  await desktop.type('Ann\n');
  expect([await year, await name]).toEqual([2024, 'Ann']);
});
