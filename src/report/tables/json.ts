import type { JsonMember, JsonNode } from '../../text/json.js';
import { type JsonRecord, readJsonRecords } from './json-records.js';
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
  const findFields = async (mostRecords: number): Promise<void> => {
    let count = 0;
    for await (const records of readJsonRecords(path, file(), isLines)) {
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
    findAllFields: () => findFields(Infinity),
    async *read(fields) {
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
