import { testDesktop } from '../../src/testing/index.js';
import { MenuBar, StatusLine } from '../../widgets/index.js';

/** A desktop with both bars. `ran` lists the commands that were run, and `lit` reads the current item. */
export function application({ rows = 9, cols = 34, theme = 'monochrome' } = {}) {
  const screen = testDesktop({ rows, cols, theme });
  const ran = [];
  const state = { wrap: true, canPrint: false };
  const command = (label, more) => ({ label, run: () => ran.push(label.replace('&', '')), ...more });
  const open = command('&Open…', { key: ['ctrl+o', 'f3'] });
  const print = command('&Print', { key: 'f2', enabled: () => state.canPrint });
  const wrap = { label: '&Wrap', checked: () => state.wrap, run: () => (state.wrap = !state.wrap) };
  const exports = { label: '&Export', items: [command('&CSV', { key: 'ctrl+e' }), command('漢字')] };
  const bar = new MenuBar({
    menus: [
      { label: '&File', items: [open, print, exports, 'separator', command('&Quit')] },
      { label: '&View', items: [wrap, command('Zoom')] },
      { label: '&Help', items: [command('About')], enabled: () => false },
    ],
  });
  screen.menuBar = bar;
  screen.statusLine = new StatusLine({ commands: [print, bar.openCommand], text: 'Ready' });
  const lit = () => {
    const { row, col } = screen.cursor;
    return /[^ │]+/.exec(screen.lines()[row].slice(col))[0];
  };
  return { screen, ran, state, command, bar, lit };
}
