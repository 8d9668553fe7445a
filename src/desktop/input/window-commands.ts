import type { Rect } from '../../cells/geometry.js';
import type { Command } from '../commands.js';
import type { Desktop } from '../desktop.js';
import type { KeyboardMove } from './keyboard-move.js';
import type { Pane } from '../window/pane.js';
import { Picker } from '../widget/picker.js';
import { steps, tiles } from '../window/placing.js';
import type { Scene } from '../window/scene.js';
import { bringForward, minimize, requestClose, toggleZoom } from '../window/window-actions.js';

/** The desktop's own commands, ready for a Window menu. Their keys work unless the application takes them. */
export type WindowCommands = Readonly<
  Record<'next' | 'previous' | 'move' | 'zoom' | 'minimize' | 'close' | 'list' | 'tile' | 'cascade', Command>
>;

export function createWindowCommands(desktop: Desktop, scene: Scene, move: KeyboardMove): WindowCommands {
  const { stack } = scene;
  const free = (): boolean => stack.framed?.kind !== 'modal';
  const open = (): Pane[] => stack.ordinary.filter((pane) => pane.state !== 'minimized');
  const arrangeable = (): Pane[] => open().filter((pane) => pane.resizable && pane.movable);

  const onActive = (able: (pane: Pane) => boolean, act: (pane: Pane) => void): Pick<Command, 'enabled' | 'run'> => {
    const target = (): Pane | undefined => (stack.framed && able(stack.framed) ? stack.framed : undefined);
    return { enabled: () => target() !== undefined, run: () => [target()].forEach((pane) => pane && act(pane)) };
  };

  const arranging = (places: (count: number, room: Rect) => Rect[]): Pick<Command, 'enabled' | 'run'> => ({
    enabled: () => free() && arrangeable().length > 0,
    run: () =>
      scene.together(() => {
        const panes = arrangeable();
        const iconsTop = Math.min(...stack.ordinary.map((pane) => pane.icon?.row ?? Infinity));
        const room = scene.workArea;
        const rects = places(panes.length, {
          ...room,
          height: Math.max(1, Math.min(room.height, iconsTop - room.row)),
        });
        for (const [index, pane] of panes.entries()) {
          pane.window.restore();
          pane.place(rects[index]);
        }
      }),
  });

  const list = async (): Promise<void> => {
    const panes = stack.ordinary.reverse();
    const lines = panes.map(
      ({ window, backdrop }) =>
        `${window.title || (backdrop ? 'Desktop' : 'Untitled')}${window.state === 'minimized' ? ' (minimised)' : ''}`,
    );
    const picked = await desktop.openModal<number>({
      title: 'Windows',
      content: (close) => new Picker(lines, 0, close),
    });
    if (picked !== undefined) bringForward(panes[picked]);
  };

  const lowerActive = (): void =>
    open()
      .slice(-1)
      .forEach((pane) => scene.alter(pane, () => stack.lower(pane)));
  const several = (): boolean => free() && open().length > 1;

  // Where a command has keys, one of them is a key that every terminal passes on.
  return {
    next: { label: '&Next', key: 'f6', enabled: several, run: () => open()[0]?.window.raise() },
    previous: { label: '&Previous', key: 'shift+f6', enabled: several, run: lowerActive },
    move: {
      label: '&Move or resize',
      key: ['ctrl+t', 'ctrl+f5'],
      ...onActive(
        (pane) => (pane.movable || pane.resizable) && pane.state === 'normal',
        (pane) => move.start(pane),
      ),
    },
    zoom: { label: '&Zoom', key: 'f5', ...onActive((pane) => pane.resizable || pane.state !== 'normal', toggleZoom) },
    minimize: {
      label: 'M&inimise',
      key: 'f9',
      ...onActive((pane) => pane.buttons.includes('minimize'), minimize),
    },
    close: { label: '&Close', key: ['f4', 'alt+f3'], ...onActive((pane) => pane.closable, requestClose) },
    list: {
      label: '&List…',
      key: ['f7', 'alt+0'],
      enabled: () => free() && stack.ordinary.some((pane) => !pane.backdrop),
      run: list,
    },
    tile: { label: '&Tile', ...arranging(tiles) },
    cascade: { label: 'C&ascade', ...arranging(steps) },
  };
}
