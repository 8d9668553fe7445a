import { checkArgument, ITERABLE } from '../../src/arguments.js';
import { type Command, keysOf } from '../../src/desktop/commands.js';
import { MullionError } from '../../src/errors.js';
import type { KeyEvent } from '../../src/terminal/events.js';
import { keyLabel } from '../../src/terminal/keys.js';

/** A menu of a menu bar, or a submenu. */
export interface Menu {
  /** `&` goes before the hotkey. */
  label: string;
  items: readonly MenuItem[];
  enabled?(): boolean;
}

/** A line of a menu. */
export type MenuItem = Command | Menu | 'separator';

export const isMenu = (item: MenuItem | undefined): item is Menu => typeof item === 'object' && 'items' in item;

export const isEnabled = (item: MenuItem | undefined): item is Command | Menu =>
  typeof item === 'object' && item.enabled?.() !== false;

/** How a command's first key is shown, if it has one. */
export function shortcutOf(command: Command): string {
  const [key] = [command.key ?? []].flat();
  return key === undefined ? '' : keyLabel(key);
}

/** The enabled command that has this key, however deep in the menus. */
export function commandFor(key: KeyEvent, items: readonly MenuItem[]): Command | undefined {
  for (const item of items) {
    if (item === 'separator') continue;
    const found = isMenu(item) ? commandFor(key, item.items) : keysOf(item).includes(key.name) && item;
    if (found && isEnabled(item)) return found;
  }
  return undefined;
}

/** Refuses a mistake when the menu is declared, rather than when a person opens it. */
export function checkItems(items: readonly MenuItem[]): void {
  checkArgument('items', items, ITERABLE);
  for (const item of items) {
    if (item === 'separator') continue;
    if (typeof item?.label !== 'string' || !(isMenu(item) || typeof item.run === 'function')) {
      throw new MullionError('BAD_OPTION', 'a menu item must be { label, run }, { label, items } or "separator"');
    }
    if (isMenu(item)) checkItems(item.items);
    else keysOf(item);
  }
}
