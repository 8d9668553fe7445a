import { type Desktop, themes } from 'mullion';
import type { Menu } from 'mullion/widgets';

/** A menu of the themes, with a tick beside the one in use. */
export function themeMenu(desktop: Desktop): Menu {
  return {
    label: '&Theme',
    items: Object.entries(themes).map(([name, theme]) => ({
      label: name[0].toUpperCase() + name.slice(1),
      checked: () => desktop.theme === theme,
      run: () => (desktop.theme = theme),
    })),
  };
}
