// npm run bench -- [--quick] [SECTION [PART...]]: prints Markdown tables of times and ratios.
import { cpus, totalmem } from 'node:os';
import { RUNS } from './measure.js';

const SECTIONS = ['starting', 'drawing', 'choosing', 'browser', 'searching', 'reading', 'report'];
const [only, ...parts] = process.argv.slice(2).filter((word) => word !== '--quick');
if (only !== undefined && !SECTIONS.includes(only)) throw new Error(`the sections are ${SECTIONS.join(', ')}`);

console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}, medians of ${RUNS}`,
);
for (const section of only ? [only] : SECTIONS) {
  const { default: measure } = await import(`./${section}.js`);
  console.log(`\n## ${section}\n\n| Job | Result | Target |\n| --- | --- | --- |`);
  for await (const { job, result, target, met } of await measure(parts)) {
    console.log(`| ${job} | ${result} | ${target}${met === false ? ', **missed**' : ''} |`);
  }
}
