import { checkArgument, ITERABLE, STYLED } from '../../src/arguments.js';
import { type Command, keysOf } from '../../src/desktop/commands.js';
import type { StyledText } from '../../src/desktop/drawing/styled.js';
import { MullionError } from '../../src/errors.js';
import type { KeyEvent } from '../../src/terminal/events.js';

/** A menu of a menu bar, or a submenu. */
export interface Menu<Text extends StyledText = string> {
  /** `&` goes before the hotkey. */
  label: Text;
  items: readonly MenuItem<Text>[];
  enabled?(): boolean;
}

/** A line of a menu. */
export type MenuItem<Text extends StyledText = string> = Command<Text> | Menu<Text> | 'separator';

export const isMenu = (item: MenuItem<StyledText> | undefined): item is Menu<StyledText> =>
  typeof item === 'object' && 'items' in item;

export const isEnabled = (item: MenuItem<StyledText> | undefined): item is Command<StyledText> | Menu<StyledText> =>
  typeof item === 'object' && item.enabled?.() !== false;

/** The enabled command that has this key, however deep in the menus. */
export function commandFor(key: KeyEvent, items: readonly MenuItem<StyledText>[]): Command<StyledText> | undefined {
  for (const item of items) {
    if (item === 'separator') continue;
    const found = isMenu(item) ? commandFor(key, item.items) : keysOf(item).includes(key.name) && item;
    if (found && isEnabled(item)) return found;
  }
  return undefined;
}

/** Refuses a mistake when the menu is declared, rather than when a person opens it. */
export function checkItems(items: readonly MenuItem<StyledText>[]): void {
  checkArgument('items', items, ITERABLE);
  for (const item of items) {
    if (item === 'separator') continue;
    if (!STYLED.accepts(item?.label) || !(isMenu(item) || typeof item.run === 'function')) {
      throw new MullionError('BAD_OPTION', 'a menu item must be { label, run }, { label, items } or "separator"');
    }
    if (isMenu(item)) checkItems(item.items);
    else keysOf(item);
  }
}
