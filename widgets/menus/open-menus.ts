import { contains, type Point } from '../../src/cells/geometry.js';
import type { Command } from '../../src/desktop/commands.js';
import type { Desktop } from '../../src/desktop/desktop.js';
import type { StyledText } from '../../src/desktop/drawing/styled.js';
import type { KeyEvent, MouseEvent } from '../../src/terminal/events.js';
import { isHotkey, parseLabel } from '../hotkey.js';
import { commandFor, isEnabled, isMenu, type MenuItem } from './items.js';
import { MenuBox } from './menu-box.js';

/** What the first menu hangs from. */
export interface MenuOwner {
  /** Gets the keys that the menus have no use for. */
  key?(key: KeyEvent): boolean;
  /** Gets the mouse where it is over no menu. */
  mouse?(mouse: MouseEvent): boolean;
  /** The last menu has gone. A command that was chosen runs after this. */
  closed?(): void;
}

const MOVES = new Map<string, (box: MenuBox) => void>([
  ['up', (box) => box.step(-1)],
  ['down', (box) => box.step(1)],
  ['shift+tab', (box) => box.step(-1)],
  ['tab', (box) => box.step(1)],
  ['pageup', (box) => box.jump(-box.rows)],
  ['pagedown', (box) => box.jump(box.rows)],
  ['home', (box) => box.jump(-Infinity)],
  ['end', (box) => box.jump(Infinity)],
]);

/** A menu and the submenus that are open from it, each in a popup window of its own. */
export class OpenMenus {
  readonly #boxes: MenuBox[] = [];
  /** Whether a release can choose. The one that ends the opening click cannot, though a menu may now lie under it. */
  #armed = false;

  constructor(
    private readonly desktop: Desktop,
    private readonly owner: MenuOwner = {},
  ) {}

  /** Opens the first menu with its corner at a point, or above the point when only there is room. */
  open(items: readonly MenuItem<StyledText>[], { row, col }: Point, clearance = 0): void {
    const box = this.#createBox(items, clearance);
    const above = row - 1 - box.size.height;
    const flips = row + box.size.height > this.desktop.rows && above >= clearance;
    this.#show(box, { row: flips ? above : row, col });
  }

  /** Closes the menus beyond a depth, or all of them. */
  close(depth = 0): void {
    this.#boxes[depth]?.window?.close();
  }

  /** Closes the menus, and then runs a command. */
  run(command: Command<StyledText>): void {
    this.close();
    this.desktop.runCommand(command);
  }

  #createBox(items: readonly MenuItem<StyledText>[], clearance: number): MenuBox {
    const box = new MenuBox([...items], { key: (key) => this.#key(key), mouse: (mouse) => this.#mouse(mouse) });
    box.clearance = clearance;
    return box;
  }

  #show(box: MenuBox, place: Point): void {
    const depth = this.#boxes.push(box) - 1;
    void this.desktop.openModal({
      ...place,
      popup: true,
      frame: 'none',
      style: 'bar',
      content: () => box,
      onMouseOutside: (mouse) => this.#mouse(mouse),
      onClose: () => {
        this.close(depth + 1);
        this.#boxes.length = depth;
        if (depth === 0) this.owner.closed?.();
      },
    });
  }

  /** Opens the current item's submenu beside it: on the right, or else on the left. */
  #openSubmenu(parent: MenuBox, items: readonly MenuItem<StyledText>[]): void {
    const box = this.#createBox(items, parent.clearance);
    const { col = 0, width = 0 } = parent.bounds ?? {};
    const flips = col + width + box.size.width > this.desktop.cols && col >= box.size.width;
    this.#show(box, {
      row: Math.max(parent.clearance, parent.currentRow - 1),
      col: flips ? col - box.size.width : col + width,
    });
  }

  #choose(box: MenuBox): void {
    const item = box.items[box.current];
    if (!isEnabled(item)) return;
    if (isMenu(item)) this.#openSubmenu(box, item.items);
    else this.run(item);
  }

  #key(key: KeyEvent): boolean {
    const depth = this.#boxes.length - 1;
    const box = this.#boxes[depth];
    const { name } = key;
    const move = MOVES.get(name);
    if (move) move(box);
    else if (name === 'enter' || name === 'space') this.#choose(box);
    else if (name === 'right' && isMenu(box.items[box.current])) this.#choose(box);
    else if (name === 'left' && depth > 0) this.close(depth);
    else if (key.text !== undefined) return this.#letter(box, key) || this.#shortcut(key);
    else return this.#shortcut(key) || this.#letter(box, key);
    return true;
  }

  #shortcut(key: KeyEvent): boolean {
    // Esc closes a menu, whatever command has it.
    if (key.name === 'escape') return false;
    if (this.owner.key?.(key)) return true;
    const command = commandFor(key, this.#boxes[0].items);
    if (command) this.run(command);
    return command !== undefined;
  }

  /** A hotkey that one item has chooses it. One that several have, or the first letter of a plain label, goes to each. */
  #letter(box: MenuBox, key: KeyEvent): boolean {
    const matching = (matches: (label: StyledText) => boolean): number[] =>
      box.items.flatMap((item, index) => (isEnabled(item) && matches(item.label) ? [index] : []));
    const startsWithKey = (label: StyledText): boolean => {
      const { text, hotkey } = parseLabel(label);
      return !hotkey && key.text !== undefined && text.toLowerCase().startsWith(key.text.toLowerCase());
    };
    const hot = matching((label) => isHotkey(label, key));
    const found = hot.length > 0 ? hot : matching(startsWithKey);
    if (found.length === 0) return false;
    box.select(found.find((index) => index > box.current) ?? found[0]);
    if (hot.length === 1) this.#choose(box);
    return true;
  }

  #mouse(mouse: MouseEvent): boolean {
    const { action, button } = mouse;
    const depth = this.#boxes.findLastIndex(({ bounds }) => bounds && contains(bounds, mouse));
    const armed = this.#armed;
    this.#armed = action === 'wheel' ? armed : action !== 'release';
    if (depth < 0) return this.owner.mouse?.(mouse) || this.#outside(action, armed);

    const box = this.#boxes[depth];
    const { index, shown } = box.indexAt(mouse.row);
    if (action === 'wheel') this.#jump(depth, button === 'wheelUp' || button === 'wheelLeft' ? -1 : 1);
    else if (action === 'release') {
      if (armed && shown && index === box.current && !isMenu(box.items[index])) this.#choose(box);
    } else if (shown) this.#point(depth, index);
    else if (index in box.items) this.#jump(depth, index - box.current);
    return true;
  }

  #jump(depth: number, distance: number): void {
    this.close(depth + 1);
    this.#boxes[depth].jump(distance);
  }

  /** The pointer is on an item, with a button down. */
  #point(depth: number, index: number): void {
    const box = this.#boxes[depth];
    const item = box.items[index];
    if (index === box.current && depth < this.#boxes.length - 1) return;
    this.close(depth + 1);
    box.select(isEnabled(item) ? index : -1);
    if (isMenu(item)) this.#choose(box);
  }

  /** A press elsewhere closes the menus and still counts. So does letting go of a drag there, which chooses nothing. */
  #outside(action: MouseEvent['action'], armed: boolean): boolean {
    if (action === 'release' && armed) this.close();
    return action !== 'press';
  }
}
