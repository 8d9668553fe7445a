import { plainOf } from '../../text/pieces.js';
import { type Command, type CommandGroup, shortcutOf } from '../commands.js';
import type { Desktop } from '../desktop.js';
import type { StyledText } from '../drawing/styled.js';
import { attempt } from '../failures.js';
import { Palette, type PaletteLine } from '../widget/palette.js';
import type { Scene } from '../window/scene.js';
import type { KeyRouter } from './key-router.js';

type Entry = PaletteLine & { command: Command<StyledText> };

const textOf = (label: StyledText | undefined): string => plainOf(label ?? '').replace(/&(\S)/g, '$1');

function entriesOf(items: CommandGroup['items'], place = ''): Entry[] {
  return [...items].flatMap((item): Entry[] => {
    if (item === 'separator' || item.enabled?.() === false) return [];
    const label = textOf(item.label);
    if ('items' in item) return entriesOf(item.items, `${place}${label} › `);
    return label === ''
      ? []
      : [{ command: item, place, label, key: shortcutOf(item), checked: item.checked?.() ?? false }];
  });
}

/** Every command that a program has declared for the menus, the bars, the active window and the desktop. */
function declaredCommands({ bars, stack }: Scene, keys: KeyRouter): CommandGroup['items'] {
  const { framed } = stack;
  return [
    ...(bars.top?.tree.commands ?? []),
    ...(framed?.tree.commands ?? []),
    ...(framed?.options.commands ?? []),
    ...keys.commands.flat(),
    ...(bars.bottom?.tree.commands ?? []),
  ];
}

/** The command that lists all the others, to be picked by typing. */
export function createPaletteCommand(desktop: Desktop, scene: Scene, keys: KeyRouter): Command {
  const entries = (): Entry[] => {
    const all = entriesOf([...declaredCommands(scene, keys), ...keys.windowCommands]);
    const same = (a: Entry, b: Entry): boolean =>
      a.command === b.command || (a.key !== '' && a.key === b.key && a.label === b.label);
    return all.filter((entry, index) => entry.command !== palette && all.findIndex((a) => same(a, entry)) === index);
  };

  const open = async (): Promise<void> => {
    const lines = entries();
    if (lines.length === 0) return;
    const picked = await desktop.openModal<number>({
      popup: true,
      row: scene.workArea.row + Math.floor(scene.workArea.height / 8),
      content: (close) => new Palette(lines, close),
    });
    const command = picked === undefined ? undefined : lines[picked].command;
    if (command && attempt(desktop, () => command.enabled?.() !== false)) desktop.runCommand(command);
  };

  const palette: Command = {
    label: 'Command &palette…',
    key: 'ctrl+p',
    enabled: () => scene.stack.framed?.kind !== 'modal',
    run: open,
  };
  return palette;
}
