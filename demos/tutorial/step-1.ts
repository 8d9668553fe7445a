// Step 1 of docs/tutorial.md: a screen.
import { openDesktop } from 'mullion';
import { Label, Panel } from 'mullion/widgets';

const desktop = openDesktop();
desktop.content = new Panel({ title: 'Stock', content: new Label({ text: 'Nothing yet. Ctrl-C ends it.' }) });
await desktop.run();
