import { basename, dirname, join, resolve, sep } from 'node:path';
import { checkOptions, FLAG, FUNCTION, STRING, TEXT } from '../src/arguments.js';
import { clamp, type Size } from '../src/cells/geometry.js';
import type { Canvas } from '../src/desktop/drawing/canvas.js';
import { Widget } from '../src/desktop/widget/widget.js';
import { attempt } from '../src/desktop/failures.js';
import { errorMessage } from '../src/errors.js';
import type { KeyEvent, MouseEvent } from '../src/terminal/events.js';
import { truncate } from '../src/text/fit.js';
import { graphemes, textWidth } from '../src/text/graphemes.js';
import { Button } from './button.js';
import { ButtonRow } from './button-row.js';
import { details, DETAILS_WIDTH } from './file-dialog/details.js';
import { type Entry, listFolder, nameTest, refusalOf, resolveTyped, shortPath, statOf } from './file-dialog/folder.js';
import { Input } from './input.js';
import { PickList, POINTER_WIDTH } from './pick-list.js';
import { TextFilter } from './text-filter.js';

/** What a file dialog offers. */
export interface FileChoice {
  /** Where it starts. Default: the current folder. */
  folder?: string;
  /** The files to list, such as `*.rpt` or `*.csv;*.txt`. Case is ignored. */
  filter?: string;
  /** Takes a name that does not exist yet, and asks before it takes one that does. */
  save?: boolean;
  /** Picks a folder, and lists no files. Right opens the folder under the pointer. */
  directory?: boolean;
  /** The name that it starts with. */
  default?: string;
}

/** Options of a `FileDialog`. */
export interface FileDialogOptions extends FileChoice {
  /** Gets the full path of the file. */
  onSubmit?(path: string): unknown;
  /** With it, the dialog has buttons: Open or Save, and Cancel. */
  onCancel?(): unknown;
}

const USUAL = { width: 64, rows: 10 };
const NAME_LABEL = 'Name  ';
const NARROWEST_NAME = 18;
const PARENT: Entry = { name: '..', isFolder: true };
const HERE: Entry = { name: '.', isFolder: true };

/** The end of a path, which says more than its start. */
function tail(path: string, width: number): string {
  const backwards = (text: string): string => graphemes(text).reverse().join('');
  return textWidth(path) <= width ? path : backwards(truncate(backwards(path), width));
}

/** The second click of a double one would agree to replace a file, before the question had been seen. */
class SingleClickButton extends Button {
  override onMouse(mouse: MouseEvent): boolean {
    return !(mouse.action === 'press' && mouse.clicks === 2) && super.onMouse(mouse);
  }
}

export const FILE_CHOICE = { folder: STRING, filter: STRING, save: FLAG, directory: FLAG, default: TEXT };

/** Picks a file to open or to save. Typing narrows the list, and a typed path leads it to another folder. */
export class FileDialog extends Widget {
  onSubmit: ((path: string) => unknown) | undefined;
  readonly #save: boolean;
  readonly #directory: boolean;
  readonly #filter: string;
  readonly #name: Input;
  readonly #buttons: ButtonRow | undefined;
  readonly #list = new PickList({
    count: () => this.#matches.count,
    drawRow: (canvas, position, isCurrent) => this.#drawEntry(canvas, this.#entryAt(position), isCurrent),
    emptyText: () => (this.#save ? '' : 'Nothing matches'),
    onClick: (_, clicks) => clicks === 2 && this.#accept(true),
  });
  readonly #onCancel: (() => unknown) | undefined;
  #folder: string;
  /** The folder that is listed, which follows what is typed. */
  #listed: { path: string; entries: Entry[]; failure?: string };
  #entries: Entry[] = [];
  #matches = new TextFilter([]);
  /** The name to save under is still the suggested one: it does not narrow the list, and goes along to other folders. */
  #nameIsKept: boolean;
  #error: string | undefined;
  /** The file that one more Enter replaces. */
  #replacing: string | undefined;

  /** Throws if the folder cannot be read. */
  constructor(options: FileDialogOptions = {}) {
    const {
      folder = '.',
      filter = '',
      save = false,
      directory = false,
      default: name,
      onSubmit,
      onCancel,
    } = checkOptions(options, { ...FILE_CHOICE, onSubmit: FUNCTION, onCancel: FUNCTION });
    super();
    this.onSubmit = onSubmit;
    this.#onCancel = onCancel;
    this.#save = save;
    this.#directory = directory;
    this.#filter = filter;
    this.#folder = resolve(folder);
    this.#listed = { path: this.#folder, entries: listFolder(this.#folder) };
    this.#nameIsKept = save && Boolean(name);
    this.#name = new Input({ value: name });
    this.#name.onChange = (): void => {
      this.#nameIsKept = false;
      this.#follow();
    };
    this.#name.intercept = (key): boolean => this.#takeKey(key);
    const accept = new SingleClickButton({
      label: directory ? '&Choose' : save ? '&Save' : '&Open',
      default: true,
      onPress: () => this.#accept(),
    });
    this.#buttons = onCancel && new ButtonRow([accept, new Button({ label: 'Cancel', onPress: onCancel })], 'right');
    this.#follow();
  }

  /** The folder that it is in. Setting it reads the folder afresh. */
  get folder(): string {
    return this.#folder;
  }

  set folder(folder: string) {
    const path = resolve(folder);
    this.#listed = { path, entries: listFolder(path) };
    this.#folder = path;
    this.#name.value = this.#nameIsKept ? this.#typed()[1] : '';
    this.#follow();
  }

  override onKey({ name }: KeyEvent): boolean {
    if (name !== 'escape' || !this.#onCancel) return false;
    attempt(this.desktop, this.#onCancel);
    return true;
  }

  override measure(room: Size): Size {
    // A window keeps its size, while lines under the cursor are taken only as they are needed.
    const rows = this.desktop?.inline ? clamp(this.#matches.count, 1, USUAL.rows) : USUAL.rows;
    return { width: Math.min(room.width, USUAL.width), height: Math.min(room.height, rows + this.#ownRows) };
  }

  draw(canvas: Canvas): void {
    const { width, height } = canvas;
    const filter = truncate(this.#filter, width >> 2);
    canvas.write(0, POINTER_WIDTH, tail(shortPath(this.#listed.path), width - textWidth(filter) - 3), 'accent');
    canvas.write(0, width - textWidth(filter), filter, 'muted');
    canvas.drawChild(this.#name, { row: 1, col: canvas.write(1, POINTER_WIDTH, NAME_LABEL), height: 1 });
    const problem = this.#error ?? this.#name.error ?? this.#listed.failure;
    canvas.write(2, POINTER_WIDTH, truncate(problem ?? '', width - POINTER_WIDTH), 'error');
    canvas.drawChild(this.#list, { row: 3, height: height - this.#ownRows });
    if (this.#buttons) canvas.drawChild(this.#buttons, { row: Math.max(3, height - 1), height: 1 });
  }

  /** The rows that are not the list's. */
  get #ownRows(): number {
    return this.#buttons ? 5 : 3;
  }

  #entryAt(position: number): Entry {
    return this.#entries[this.#matches.at(position)];
  }

  get #current(): Entry | undefined {
    const { current } = this.#list;
    return current >= 0 && current < this.#matches.count ? this.#entryAt(current) : undefined;
  }

  #drawEntry(canvas: Canvas, { name, isFolder }: Entry, isCurrent: boolean): void {
    const roomy = canvas.width >= NARROWEST_NAME + DETAILS_WIDTH;
    const stats = roomy && name !== PARENT.name && name !== HERE.name && statOf(join(this.#listed.path, name));
    const look = isCurrent ? 'accent' : isFolder ? { bold: true } : undefined;
    const width = canvas.width - (roomy ? DETAILS_WIDTH + 1 : 0);
    const col = this.#matches.draw(canvas.region({ width }), isFolder ? name + sep : name, look);
    if (name === HERE.name) canvas.write(0, col + 2, 'this folder', 'muted');
    if (stats) canvas.write(0, width + 1, details(stats), isCurrent ? undefined : 'muted');
  }

  /** What is typed, as the way to a folder and the start of a name in it. */
  #typed(): [way: string, name: string] {
    const { value } = this.#name;
    const cut = Math.max(value.lastIndexOf('/'), value.lastIndexOf(sep)) + 1;
    return [value.slice(0, cut), value.slice(cut)];
  }

  /** Lists what fits the typed text. */
  #follow(): void {
    const [way, typedName] = this.#typed();
    const name = this.#nameIsKept ? '' : typedName;
    const path = resolveTyped(this.#folder, way);
    try {
      if (path !== this.#listed.path) this.#listed = { path, entries: listFolder(path) };
    } catch (error) {
      this.#listed = { path, entries: [], failure: errorMessage(error) };
    }
    const isPattern = /[*?]/.test(name);
    const fits = nameTest(isPattern ? name : this.#filter);
    const entries = this.#listed.entries.filter(
      (entry) =>
        (name.startsWith('.') || !entry.name.startsWith('.')) &&
        (this.#directory
          ? entry.isFolder && (!isPattern || fits(entry.name))
          : entry.isFolder
            ? !isPattern
            : fits(entry.name)),
    );
    const hasParent = name === '' && dirname(path) !== path && !this.#listed.failure;
    const hasHere = this.#directory && name === '' && !this.#listed.failure;
    this.#entries = [...(hasHere ? [HERE] : []), ...(hasParent ? [PARENT] : []), ...entries];
    this.#matches = new TextFilter(this.#entries.map((entry) => entry.name));
    this.#matches.query = isPattern ? '' : name;
    // With no pointer Enter takes the typed path, so that it never picks a file that is merely like it.
    const isPath = name === '' ? this.#name.value !== '' : !isPattern && (this.#save || !!statOf(this.#typedPath()));
    this.#list.current = isPath ? -1 : Number(hasParent && !hasHere && entries.length > 0);
    this.#error = this.#replacing = undefined;
    this.invalidate();
  }

  #typedPath(): string {
    return resolveTyped(this.#folder, this.#name.value);
  }

  /** Gets each key before the name does. */
  #takeKey(key: KeyEvent): boolean {
    const atStart = this.#name.value === '';
    if (key.name === 'enter') this.#accept();
    else if (key.name === 'tab') return !atStart && !this.#nameIsKept && this.#complete();
    else if (key.name === 'alt+up' || (atStart && key.name === 'left')) {
      this.#nameIsKept ||= this.#save && /^[^*?]+$/.test(this.#typed()[1]);
      this.#enter(dirname(this.#listed.path));
    } else if (atStart && key.name === 'right' && this.#current?.isFolder) this.#accept(true);
    else if (this.#list.move(key)) this.#error = this.#replacing = undefined;
    else return false;
    return true;
  }

  /** Types the rest of the name under the pointer, or of the first one. Returns whether there was any. */
  #complete(): boolean {
    const [way, name] = this.#typed();
    const first = this.#entries.slice(0, 2).filter((entry) => entry === PARENT || entry === HERE).length;
    const entry = this.#current ?? (first < this.#matches.count ? this.#entryAt(first) : undefined);
    if (!entry || (!entry.isFolder && entry.name === name)) return false;
    this.#name.value = way + entry.name + (entry.isFolder ? sep : '');
    this.#name.deselect();
    this.#follow();
    return true;
  }

  #enter(folder: string): void {
    const from = this.#listed.path;
    try {
      this.folder = folder;
    } catch (error) {
      this.#error = errorMessage(error);
      return;
    }
    const left = dirname(from) === folder ? this.#entries.findIndex(({ name }) => name === basename(from)) : -1;
    if (left >= 0 && !this.#nameIsKept) this.#list.current = left;
  }

  /** Where a folder is the answer, only `opens` goes into one. */
  #accept(opens = false): void {
    const entry = this.#current;
    const path = entry ? join(this.#listed.path, entry.name) : this.#typedPath();
    const found = statOf(path);
    const picks = this.#directory && entry !== PARENT && !opens;
    if (found?.isDirectory()) return picks ? void this.onSubmit?.(path) : this.#enter(path);
    if (!found && /[*?]/.test(this.#typed()[1])) {
      this.#error = `no file matches ${this.#typed()[1]}`;
      return;
    }
    const namesFolder = !entry && !this.#directory && this.#typed()[1] === '';
    this.#error = namesFolder ? `there is no folder ${shortPath(path)}` : refusalOf(path, this.#save, this.#directory);
    if (!this.#error && this.#save && found && this.#replacing !== path) {
      this.#replacing = path;
      this.#error = `${truncate(basename(path), 24)} exists; Enter again replaces it`;
    }
    if (!this.#error) attempt(this.desktop, () => this.onSubmit?.(path));
  }
}
