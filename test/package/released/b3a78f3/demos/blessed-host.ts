// A blessed application with a whole desktop in one of its boxes. Needs: npm install blessed
import blessed from 'blessed';
import { attachDesktop } from 'mullion/blessed';
import { Column, Input, Label, List } from 'mullion/widgets';

const screen = blessed.screen({ fullUnicode: true });
const log = blessed.log({ parent: screen, width: 26, border: 'line', label: ' blessed ' });
const box = blessed.box({ parent: screen, left: 26, border: 'line', label: ' Mullion ' });
screen.key('C-q', () => screen.destroy());
log.add('Ctrl-Q leaves.');
box.focus();

const desktop = attachDesktop(box);
const pick = (part: string): void => log.add(`Picked: ${part}`);
const recent = new List({ items: ['BR-1040', 'HX-2216', 'WS-0310'], onActivate: pick });
const input = new Input({ mask: 'AA-9999', required: true, onSubmit: pick });
desktop.createWindow({ title: 'Recent', row: 1, col: 2, width: 28, height: 8, content: recent });
desktop.createWindow({
  title: 'Part',
  row: 6,
  col: 16,
  shadow: true,
  content: new Column({ padding: [1, 2], children: [new Label({ text: 'Part number' }), input] }),
});
