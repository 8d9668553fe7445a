// Opens a window, asks through a mask, and browses a file. It has no top-level await, which CommonJS lacks.
import { openDesktop } from 'mullion';
import { browse } from 'mullion/browser';
import { ask } from 'mullion/prompt';

async function onDesktop(file) {
  const desktop = openDesktop();
  desktop.createWindow({ title: 'Shipped', row: 0, col: 0, width: 40, height: 5 }).writeLine('A window');
  console.log('printed meanwhile');
  const zip = await ask('ZIP code', { mask: '9{5}-9{4}' });
  if (zip === '00000-0000') throw new Error('a fault of the program');
  await browse(file);
  desktop.close();
  return zip;
}

const inline = async () => `${await ask('First')} and ${await ask('Second')}`;

const file = process.env.LEDGER;
(file ? onDesktop(file) : inline()).then((answer) => console.log(`got ${answer}`));
