import { renderReport } from '../../src/report/index.js';
import { scratchFolder } from '../support/scratch.js';

export const lines = (...texts) => texts.map((text) => `${text}\n`).join('');

export const CLUB = {
  'MEMBERS.csv': lines(
    'Member ID,Last Name,Card No.,Total Due',
    '00012,Young,4111-1111-1111-1111,100.50',
    '00003,Adams,5500-0000-0000-0004,7',
    '00007,Élan,3400-0000-0000-009,35.25',
  ),
  'reservations.csv': lines('Reservation ID,Member ID,Total Due', '1,00003,1200.00', '2,00012,80.10', '3,00003,0.20'),
};

/** A script that lists fields of one table, with one line for each record. */
export function listing(fields, { table = 'T', condition = '', line = '', trailer = '' } = {}) {
  const items = line || fields.map((_, i) => `@f[1,${i + 1}]`).join('~');
  const query = `for ${table} ${condition && `with ${condition}`} ;\nlist records\n${fields.join(' ;\n')} .\nend`;
  return `${query}\n.items\n${items}\n${trailer && `.form trailer\n${trailer}\n`}.end\n`;
}

export const page = (definition, ...body) => lines('.data', JSON.stringify(definition), ...body);

/** The lines of a report. */
export async function report(script, options) {
  return (await renderReport(script, options)).split('\n').slice(0, -1);
}

/** The lines of a report, and then its warnings. */
export async function withWarnings(script, options) {
  const warnings = [];
  return [await report(script, { ...options, onWarning: (message) => warnings.push(message) }), warnings];
}

export const reportOn = (files, script, options) => report(script, { data: scratchFolder(files), ...options });

/** Options whose table T has the one field V. */
export const column = (values, options) => ({ tables: { T: values.map((V) => ({ V })) }, ...options });

/** The code and message of a failure, as one line. */
export function failure(promise) {
  return promise.then(
    (result) => `no failure, but ${JSON.stringify(result)}`,
    (error) => `${error.code}: ${error.message}`,
  );
}

/** A dBASE file. A field is [name, type, size, flags], and a record holds each field's bytes as Latin-1 text. */
export function dbf(fields, records, { language = 0, version = 3, deleted = [] } = {}) {
  const header = Buffer.alloc(32 * (fields.length + 1) + 1);
  header.set([version, 124, 1, 31]);
  header.writeUInt32LE(records.length, 4);
  header.writeUInt16LE(header.length, 8);
  header.writeUInt16LE(
    fields.reduce((length, field) => length + field[2], 1),
    10,
  );
  header[29] = language;
  header[header.length - 1] = 0x0d;
  for (const [i, [name, type, size, flags = 0]] of fields.entries()) {
    header.write(name, 32 * (i + 1), 'latin1');
    header.write(type, 32 * (i + 1) + 11);
    header[32 * (i + 1) + 16] = size;
    header[32 * (i + 1) + 18] = flags;
  }
  const fill = (value, i) => ('NM'.includes(fields[i][1]) ? value.padStart(fields[i][2]) : value.padEnd(fields[i][2]));
  const body = records.map((record, i) => (deleted.includes(i) ? '*' : ' ') + record.map(fill).join('')).join('');
  return Buffer.concat([header, Buffer.from(`${body}\x1a`, 'latin1')]);
}
