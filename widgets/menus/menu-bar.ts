import { checkOptions, either, LIST, STRING } from '../../src/arguments.js';
import { contains } from '../../src/cells/geometry.js';
import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import { type Command, keysOf } from '../../src/desktop/commands.js';
import type { StyledText } from '../../src/desktop/drawing/styled.js';
import type { KeyEvent, MouseEvent } from '../../src/terminal/events.js';
import { Bar } from '../bar.js';
import { isHotkey } from '../hotkey.js';
import { LabelStrip } from '../label-strip.js';
import { withOwnLabels, withPlainLabels } from '../plain-labels.js';
import { checkItems, commandFor, isEnabled, type Menu } from './items.js';
import { OpenMenus } from './open-menus.js';

/** Options of a `MenuBar`. */
export interface MenuBarOptions {
  menus: readonly Menu<StyledText>[];
  /** The keys that open it. Default F10 and F8, since some terminals keep F10 for themselves. */
  key?: string | readonly string[];
}

const MARGIN = 1;
const STEPS = new Map(Object.entries({ left: -1, right: 1 }));

/** A row of menus, for `desktop.menuBar`. The keys of its commands work while it is there. */
export class MenuBar extends Bar {
  /** Opens the first menu. It is for a status line, where it shows the key. */
  readonly openCommand: Command;
  readonly #strip = new LabelStrip();
  #menus: readonly Menu<StyledText>[] = [];
  #open: OpenMenus | undefined;
  #current = -1;

  constructor(options: MenuBarOptions) {
    const { menus, key = ['f10', 'f8'] } = checkOptions(options, { key: either(STRING, LIST) });
    super();
    this.menus = menus;
    this.openCommand = { label: 'Menu', key, run: () => this.#step(1) };
    keysOf(this.openCommand);
  }

  get menus(): readonly Menu[] {
    return withPlainLabels(this.#menus);
  }

  set menus(menus: readonly Menu<StyledText>[]) {
    checkItems(menus);
    this.#open?.close();
    this.#menus = withOwnLabels(menus);
    this.invalidate();
  }

  /** @internal */
  protected drawOn(bar: Canvas): void {
    this.#strip.draw(bar.region({ col: MARGIN }), this.#menus, this.#current, (index) => {
      if (index === this.#current) return 'barSelection';
      return isEnabled(this.#menus[index]) ? undefined : 'disabled';
    });
  }

  override onMount(): () => void {
    return () => this.#open?.close();
  }

  /** @internal */
  override declaredCommands(): readonly Menu<StyledText>[] {
    return this.#menus;
  }

  override onHotkey(key: KeyEvent): boolean {
    const command = commandFor(key, this.#menus) ?? commandFor(key, [this.openCommand]);
    if (!command) return key.text === undefined && this.#openByHotkey(key);
    this.desktop?.runCommand(command);
    return true;
  }

  override onMouse({ action, button, col }: MouseEvent): boolean {
    if (action === 'press' && button === 'left') this.#show(this.#strip.indexAt(col - MARGIN));
    return true;
  }

  #openByHotkey(key: KeyEvent): boolean {
    const index = this.#menus.findIndex((menu) => isEnabled(menu) && isHotkey(menu.label, key));
    this.#show(index);
    return index >= 0;
  }

  #step(step: number): void {
    const { length } = this.#menus;
    const onwards = this.#menus.map((_, count) => (this.#current + step * (count + 1) + length) % length);
    this.#show(onwards.find((index) => isEnabled(this.#menus[index])));
  }

  #show(index = -1): void {
    const { desktop, bounds } = this;
    const menu = this.#menus[index];
    if (!desktop || !bounds || index === this.#current || !isEnabled(menu)) return;
    this.#open?.close();
    const open: OpenMenus = new OpenMenus(desktop, {
      key: (key) => this.#keyInMenu(key, open),
      mouse: (mouse) => this.#mouseInMenu(mouse, open),
      closed: () => this.#light(-1, undefined),
    });
    this.#light(index, open);
    this.#strip.arrange(this.#menus, index, bounds.width - MARGIN);
    const row = bounds.row + 1;
    // A menu stays below its bar only if the bar is in the screen's upper half. Lower down, there is too little room.
    const clearance = row <= desktop.rows / 2 ? Math.max(0, row) : 0;
    open.open(menu.items, { row, col: bounds.col + (this.#strip.spanOf(index)?.col ?? 0) }, clearance);
  }

  #light(index: number, open: OpenMenus | undefined): void {
    this.#current = index;
    this.#open = open;
    this.invalidate();
  }

  #keyInMenu(key: KeyEvent, open: OpenMenus): boolean {
    const step = STEPS.get(key.name);
    const command = commandFor(key, this.#menus);
    if (step) this.#step(step);
    else if (command) open.run(command);
    else if (commandFor(key, [this.openCommand])) open.close();
    // A plain letter too, for terminals that have no Alt.
    else return this.#openByHotkey(key);
    return true;
  }

  #mouseInMenu(mouse: MouseEvent, open: OpenMenus): boolean {
    const { bounds } = this;
    if (!bounds || !contains({ ...bounds, height: 1 }, mouse)) return false;
    const index = this.#strip.indexAt(mouse.col - bounds.col - MARGIN);
    if (mouse.action === 'press' && (index === undefined || index === this.#current)) open.close();
    else if (mouse.action === 'press' || mouse.action === 'drag') this.#show(index);
    return true;
  }
}
