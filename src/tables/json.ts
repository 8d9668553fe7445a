import type { JsonMember, JsonNode } from '../text/json.js';
import { foldName } from './names.js';
import { type JsonRecord, readJsonRecords, type Wrapper } from './json-records.js';
import { FieldList, type FileContext, type Table } from './table.js';
import { openTextFile } from './text-file.js';

const RECORDS_SAMPLED = 10_000;

/** Visits each value of a record. Those of an inner object have dotted names, such as `address.city`. */
function eachValue(members: JsonMember[], prefix: string, visit: (name: string, value: JsonNode) => void): void {
  for (const { key, value } of members) {
    if (value.kind === 'object') eachValue(value.members, `${prefix}${key}.`, visit);
    else visit(prefix + key, value);
  }
}

function textOf(value: JsonNode, record: JsonRecord): string {
  if (value.kind === 'array' || value.kind === 'object') return record.text.slice(value.at, value.end);
  return value.kind === 'null' ? '' : value.text;
}

/** A JSON or JSON Lines file. */
export async function openJson(path: string, context: FileContext, isLines: boolean): Promise<Table> {
  const file = openTextFile(path, context);
  const list = new FieldList();
  const wrapper: Wrapper = { others: new Set() };
  // {"count": 1, "rows": [...]} and {"order": 7, "lines": [...]} look alike, so only the script can show a wrong guess.
  const warnOfWrapper = (): void => {
    if (wrapper.list === undefined || wrapper.others.size === 0) return;
    context.warn(
      `the records of ${path} were taken from its list "${wrapper.list}"; if the file is one record, put [ ] around it`,
    );
  };
  const findFields = async (mostRecords: number): Promise<void> => {
    let count = 0;
    for await (const records of readJsonRecords(path, file(), isLines, wrapper)) {
      for (const { node } of records) {
        eachValue(node.members, '', (name, value) => {
          const place = list.placeOf(name);
          if (value.kind === 'number') list.numeric.add(place);
        });
      }
      context.signal?.throwIfAborted();
      if ((count += records.length) >= mostRecords) break;
    }
  };
  await findFields(RECORDS_SAMPLED);

  return {
    label: path,
    fields: list.names,
    numericFields: list.numeric,
    async findAllFields() {
      await findFields(Infinity);
      warnOfWrapper();
    },
    async *read(fields) {
      const outer = new Set([...wrapper.others].map(foldName));
      if (fields.some((field) => field < 0 || outer.has(foldName(list.names[field].split('.')[0])))) warnOfWrapper();
      const slots = new Map(fields.map((field, slot) => [field, slot]));
      let number = 0;
      for await (const records of readJsonRecords(path, file(), isLines)) {
        yield records.map((record) => {
          const values = fields.map(() => '');
          eachValue(record.node.members, '', (name, value) => {
            const slot = slots.get(list.placeOf(name));
            if (slot !== undefined) values[slot] = textOf(value, record);
          });
          return { number: ++number, values };
        });
      }
    },
  };
}
