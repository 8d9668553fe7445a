// An Ink application with a masked input and a list of Mullion's in it. Needs: npm install ink react
import { Box, render, Text, useApp, useInput } from 'ink';
import { DesktopView } from 'mullion/ink';
import { Column, Input, Label, List } from 'mullion/widgets';
import { createElement as h, type ReactElement, useState } from 'react';

function partPicker(onPick: (part: string) => void): Column {
  const recent = new List({ items: ['BR-1040', 'HX-2216', 'WS-0310'], onActivate: onPick });
  const input = new Input({ mask: 'AA-9999', required: true, onSubmit: onPick });
  return new Column({
    children: [
      new Label({ text: 'Part number', style: 'muted' }),
      input,
      new Label({ text: 'Recent', style: 'muted' }),
      recent,
    ],
  });
}

function App(): ReactElement {
  const { exit } = useApp();
  const [part, setPart] = useState('nothing yet');
  // A widget keeps its own state, so it is made once.
  const [widget] = useState(() => partPicker(setPart));
  useInput((_, key) => key.escape && exit());
  return h(
    Box,
    { flexDirection: 'column', width: 44 },
    h(Text, { bold: true }, 'Ink draws this. Tab moves, Esc leaves.'),
    h(Box, { borderStyle: 'round', paddingX: 1 }, h(DesktopView, { widget })),
    h(Text, { color: 'green' }, `Picked: ${part}`),
  );
}

await render(h(App)).waitUntilExit();
