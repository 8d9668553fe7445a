import { pathToFileURL } from 'node:url';
import { MullionError } from '../../src/errors.js';
import { didYouMean } from '../../src/text/nearest.js';
import { builtFile } from '../built-file.js';
import { defineCommand, EXIT } from '../command.js';

const DEMOS = new Map([
  ['orders', 'menus, a table of orders, a masked form and a report'],
  ['windows', 'the window manager and every widget'],
  ['files', 'a two-pane file manager'],
  ['monitor', "a child's coloured output, charts, a paged table and help"],
  ['classic', 'the Presentations functions of mullion/classic'],
  ['sales-report', 'a wide report in the browser'],
  ['regions', 'a report with groups and subtotals, to browse or to pipe to extract'],
]);

const list = (): string => [...DEMOS].map(([name, summary]) => `${name.padEnd(14)}${summary}\n`).join('');

export const command = defineCommand({
  summary: 'List the demos, or run one',
  operands: '[NAME]',
  operandCount: [0, 1],
  operandValues: [...DEMOS.keys()],
  flags: {},
  notes: `The demos:\n${list()
    .replace(/^(?=.)/gm, '  ')
    .trimEnd()}`,
  examples: ['mullion demo', 'mullion demo orders'],
  async run([name]) {
    if (name === undefined) {
      process.stdout.write(list());
      return EXIT.done;
    }
    if (!DEMOS.has(name)) {
      const cure = didYouMean(name, DEMOS.keys()) || `; the demos are ${[...DEMOS.keys()].join(', ')}`;
      throw new MullionError('BAD_USAGE', `there is no demo "${name}"${cure}`);
    }
    // A demo starts only when it is the program that Node was given.
    const program = builtFile(`demos/${name}.js`);
    process.argv = [process.execPath, program];
    await import(pathToFileURL(program).href);
    return EXIT.done;
  },
});
