import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { batchesOf } from '../../src/reader/batches.js';
import { FORMATS } from '../../src/reader/layout.js';
import { Counter } from '../../src/reader/scan/counter.js';
import { Kernel } from '../../src/reader/scan/kernel.js';
import { Matcher } from '../../src/reader/scan/matcher.js';
import { compile, rangesIn, sourceOf } from '../../src/reader/scan/query.js';
import { scratchFile } from '../support/scratch.js';
import { runs } from '../support/seed.js';
import { files, KINDS, printed, withDocuments } from './support.js';

// There are many kinds, so each gets a share of the runs.
const SHARE = runs(25);
const kernel = new Kernel();

function forFiles(format, encoding, extra, check) {
  const path = scratchFile('');
  const property = fc.property(files(format, encoding), extra, (file, value) => {
    writeFileSync(path, file.bytes);
    withDocuments(path, file, (open) => check(open, value, file));
  });
  // Shrinking a file of thousands of bytes takes minutes.
  fc.assert(property, { ...SHARE, interruptAfterTimeLimit: 100 * SHARE.numRuns + 5000 });
}

function finish(steps) {
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return step.value;
}

/** The plain way to search: show every row, and look at each. */
function referenceSearch(document, query) {
  const pattern = compile(sourceOf(query), query.ignoreCase);
  return [...document.records()].flatMap((record) =>
    document.plainRows(record).flatMap(({ kind, text }, row, rows) => {
      const next = record.continued && row === rows.length - 1 ? document.recordFrom(record.end) : undefined;
      const runOn = (next && document.plainRows(next)[0]?.text) ?? '';
      return kind === 'text'
        ? rangesIn(text + runOn, pattern, text.length).map((range) => ({ offset: record.start, row, ...range }))
        : [];
    }),
  );
}

const literal = fc.array(
  fc.constantFrom('a', 'b', 'ab', 'B', 'total', 'tal', ' ', 'b a', 'l t', 'É', 'ж', '表', 'ss', '"', '2.5', '_'),
  { minLength: 1, maxLength: 3 },
);
const expression = fc.constantFrom(
  '^ab',
  'al$',
  'a.?b',
  'to+tal',
  '\\d\\.\\d',
  '\\bab\\b',
  '[ab]{4}',
  'b\\s+a',
  'tal|ba',
  'total|2\\.5|b a',
  'total|',
  '\\b(?:Total|12\\.5) ?',
  '(total|aba)?_',
  '(?!total)(tal|abab)+',
  '((total)?12|bab)',
  '^$',
  '[^ab]{3}b',
  'a(?!b)',
  '[жЖ]{2}',
);
const queries = fc.oneof(
  {
    weight: 2,
    arbitrary: fc.record({
      text: literal.map((parts) => parts.join('')),
      ignoreCase: fc.boolean(),
      regex: fc.constant(false),
    }),
  },
  fc.record({ text: expression, ignoreCase: fc.boolean(), regex: fc.constant(true) }),
);

describe.each(KINDS)('%s in %s', (format, encoding) => {
  test('reading from any offset gives the lines that reading from the start does', () => {
    forFiles(format, encoding, fc.array(fc.nat(), { minLength: 12, maxLength: 12 }), (open, offsets) => {
      const whole = open();
      const records = [...whole.records()].map((record) => ({ record, rows: whole.styledRows(record) }));
      expect(records.map(({ record }) => record.start)).toEqual(
        [0, ...records.map(({ record }) => record.end)].slice(0, -1),
      );
      for (const offset of whole.end > 0 ? offsets.map((each) => each % whole.end) : []) {
        const fresh = open();
        const record = fresh.recordAt(offset);
        expect({ record, rows: fresh.styledRows(record) }).toEqual(records.find((each) => each.record.end > offset));
      }
    });
  });

  test('batches have the rows that each record has by itself', () => {
    forFiles(format, encoding, fc.tuple(fc.nat(), fc.nat()), (open, picks) => {
      const plain = open();
      const [from, to] = picks.map((pick) => plain.recordAt(pick % (plain.end + 1)).start).sort((a, b) => a - b);
      const facts = ({ kind, text, values, dividers }, offset) => ({ offset, kind, text, values, dividers });
      const records = [...plain.records(from, to)];
      const batches = [...batchesOf({ document: open(), from, to })];
      expect(
        batches
          .map((batch) => batch.read(true))
          .flatMap(({ rows, offsets }) => rows.map((row, i) => facts(row, offsets[i]))),
      ).toEqual(records.flatMap((record) => plain.plainRows(record).map((row) => facts(row, record.start))));
      expect(batches.reduce((sum, batch) => sum + batch.lineEnds(), 0)).toBe(
        records.reduce((sum, record) => sum + plain.lineEndsIn(record), 0),
      );
    });
  });

  test('an offset outside the text gives an empty record at the nearer end', () => {
    forFiles(format, encoding, fc.constantFrom(0, 1, 1e6, Infinity), (open, beyond) => {
      const document = open();
      expect(document.recordAt(document.end + beyond)).toMatchObject({ start: document.end, end: document.end });
      expect(document.recordAt(-1 - beyond)).toMatchObject({ start: 0, end: 0 });
      expect(document.styledRows(document.recordAt(document.end + beyond))).toEqual([]);
    });
  });

  test('where blocks and long lines are cut changes no line end, and splits no character', () => {
    forFiles(format, encoding, fc.constant(0), (open) => {
      const cut = open();
      const uncut = open();
      const reference = new uncut.constructor({ ...uncut.spec, layout: { ...uncut.layout, longLine: 65_536 } });
      const text = (document) =>
        [...document.records()]
          .map(({ start, end }) => document.alphabet.encoding.decode(document.reader.bytes(start, end)))
          .join('');
      expect(text(cut)).toBe(text(reference));
      // Overprints are not joined to a line that is cut, so ASA may have more ends.
      const ends = (document) =>
        [...document.records()].filter((record) => !record.continued).map((record) => record.end);
      expect(ends(cut)).toEqual(
        format === 'asa' || format === 'pcl' ? expect.arrayContaining(ends(reference)) : ends(reference),
      );
    });
  });

  test('the kernel finds what a plain search of the shown text does', () => {
    forFiles(
      format,
      encoding,
      fc.tuple(fc.array(queries, { minLength: 4, maxLength: 4 }), fc.nat()),
      (open, [asked, pick]) => {
        for (const query of asked) {
          const expected = referenceSearch(open(), query);
          const document = open();
          const matcher = new Matcher(document, query, kernel);
          const found = [];
          // In two parts, as two threads would.
          const cut = document.end > 0 ? document.recordAt(pick % document.end).start : 0;
          finish(matcher.scan(0, cut, (matches) => void found.push(...matches)));
          finish(matcher.scan(cut, document.end, (matches) => void found.push(...matches)));
          expect(found, JSON.stringify(query)).toEqual(expected);

          const counted = { count: 0, rows: [] };
          finish(matcher.count({ from: 0, to: document.end }, counted));
          const places = new Map(expected.map(({ offset, row }) => [`${offset} ${row}`, [offset, row]]));
          expect(counted, JSON.stringify(query)).toEqual({ count: expected.length, rows: [...places.values()].flat() });

          const at = pick % expected.length;
          if (expected.length === 0) continue;
          expect(
            finish(
              matcher.next(
                { ...expected[at], index: expected[at].index + 1 },
                { from: expected[at].offset, to: document.end },
              ),
            ),
          ).toEqual(expected[at + 1]);
          expect(
            finish(matcher.previous(expected[at], { from: 0, to: document.recordAt(expected[at].offset).end })),
          ).toEqual(expected[at - 1]);
        }
      },
    );
  });

  test('the kernel counts the pages that are shown, in steps of any size', () => {
    forFiles(format, encoding, fc.integer({ min: 1, max: 40 }), (open, step) => {
      const document = open();
      const counter = new Counter(document, kernel);
      const atOnce = counter.advance({ offset: 0, lines: 0, breaks: 0 }, Infinity);
      let tally = { offset: 0, lines: 0, breaks: 0 };
      while (tally.offset < document.end) tally = counter.advance(tally, tally.offset + 2 * step);
      expect(tally).toEqual(atOnce);

      const rows = [...document.records()].flatMap((record) => document.plainRows(record));
      expect(atOnce.breaks).toBe(rows.filter((row) => row.kind === 'break').length);
    });
  });
});

test.each(['auto', ...FORMATS])('any bytes at all print as %s, with no control character', async (format) => {
  const codes = [
    '\x1b',
    '\x1b[',
    '\x1b*b',
    '\x1b&a',
    '\x1b%',
    '\x1b*',
    '\x1b(',
    '\x1b.',
    '\x1b]8;',
    '999999999',
    'W',
    'C',
    'B',
    'm',
    '\n',
    '\r',
    '\f',
    '\b',
    '"',
    ',',
    '\n+',
    '\x9b',
    '\xc2\x9b',
  ];
  const piece = fc.oneof(
    fc.constantFrom(...codes).map((code) => Buffer.from(code, 'latin1')),
    fc.uint8Array({ maxLength: 4 }),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 60, size: 'max' }), async (pieces) => {
      const { text } = await printed(Buffer.concat(pieces), { format });
      expect(text).not.toMatch(/[\0-\t\v-\x1f\x7f-\x9f]/);
    }),
  );
});
