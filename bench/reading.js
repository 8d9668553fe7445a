// The jobs that go through every line of a file of 100 MB: printing, counting, filtering, saving, summing and extracting.
import { rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { besideCommand, browsing, COUNTED, inFolder, LONG_RUNS, medianOf, MULLION, usageOf } from './measure.js';
import { FORMS, writeSalesFile } from './sales-file.js';

const SIZE = 100e6;
const [CTRL_K, SHIFT_RIGHT, SHIFT_END, RIGHT] = ['\x0b', '\x1b[1;2C', '\x1b[1;2F', '\x1b[C'];

/** Each kind of file: its form, its flags, a text that is once on every line, and the columns of an amount. */
const KINDS = {
  plain: { form: FORMS.plain, text: '-', columns: [60, 72] },
  CSV: { form: FORMS.CSV, text: '-', columns: [60, 62] },
  PCL: { form: FORMS.PCL, text: '-', columns: [60, 72] },
  ASA: { form: FORMS.ASA, text: '-', columns: [60, 72] },
  hex: { form: FORMS.plain, text: '0  ', flags: ['--format', 'hex'] },
};

const READ_FWF = 'import sys, pandas; pandas.read_fwf(sys.argv[1]).to_csv(sys.stdout, index=False)';
const mullion = (...args) => [process.execPath, MULLION, ...args];

/** For each job, its target in MB per CPU second, and a function that gives the CPU seconds of one run. */
function jobsOn(path, saved, { text, columns, flags = [] }) {
  const inBrowser = (keys, done) => () =>
    browsing(
      path,
      COUNTED,
      async (session) => {
        rmSync(saved, { force: true });
        const before = session.cpuTicks();
        await session.time(keys, done);
        return (session.cpuTicks() - before) / 100;
      },
      flags,
    );
  const rectangle = ([from, to]) => RIGHT.repeat(from) + SHIFT_RIGHT.repeat(to - from) + SHIFT_END;
  return {
    print: [60, () => usageOf(mullion('browse', ...flags, path)).cpuSeconds],
    count: [100, inBrowser(`/${text}\r`, /\d{6} matches/)],
    filter: [100, inBrowser(`&${text}\r`, /\d{6} lines/)],
    save: [60, inBrowser(`${CTRL_K}a${CTRL_K}t${saved}\r`, /Saved the block/)],
    ...(columns && { sum: [50, inBrowser(rectangle(columns), /count \d{6,} {2}sum/)] }),
  };
}

/** `parts` names some of the kinds of file, and of: align, extract, filter. */
export default (parts) =>
  inFolder(async function* (folder) {
    const wanted = (part) => parts.length === 0 || parts.includes(part);
    const [path, output] = [join(folder, 'sales'), join(folder, 'out.txt')];
    for (const [name, kind] of Object.entries(KINDS).filter(([key]) => wanted(key))) {
      writeSalesFile(path, SIZE, kind.form);
      for (const [job, [least, run]] of Object.entries(jobsOn(path, output, kind))) {
        const speed = statSync(path).size / 1e6 / (await medianOf(run, LONG_RUNS));
        const result = `${speed.toFixed(0)} MB per CPU second`;
        yield { job: `${name}: ${job}`, result, target: `≥ ${least}`, met: speed >= least };
      }
    }
    if (wanted('align')) {
      writeSalesFile(path, 85e6, FORMS.CSV);
      const miller = ['mlr', '--icsv', '--opprint', '--allow-ragged-csv-input', 'cat', path];
      yield await besideCommand('align a CSV file', mullion('browse', path), 'Miller', miller, { output, most: 0.33 });
    }
    if (wanted('extract')) {
      // One heading and no pages, since pandas knows of none.
      writeSalesFile(path, SIZE, { ...FORMS.plain, start: FORMS.plain.heading.slice(1), heading: '' });
      const pandas = ['/usr/bin/python3', '-c', READ_FWF, path];
      const limits = { output, most: 0.33, megabytes: 150 };
      yield await besideCommand('extract a flat report as CSV', mullion('extract', path), 'pandas', pandas, limits);
    }
    if (wanted('filter')) {
      writeFileSync(path, Buffer.alloc(110e6, 'a line of\n'));
      const peak = await browsing(path, COUNTED, async (session) => {
        await session.time('&line\r', /The filter stops/);
        return session.peakMegabytes();
      });
      yield { job: 'peak memory of a filter at its limit', result: `${peak.toFixed(0)} MB`, target: '' };
    }
  });
