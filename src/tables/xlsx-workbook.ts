// A workbook is a zip of XML files. This one finds its sheets; xlsx-sheet.ts streams the rows of one, with the strings
// and number formats that they share. xlsx-text.ts makes CSV of those for the reader, and xlsx.ts a table for reports.
import { posix } from 'node:path';
import { damaged } from '../files/stored.js';
import type { ZipListing, ZipMember } from '../files/zip-members.js';
import { badTable } from './table.js';
import { readFormats } from './xlsx-formats.js';
import { readRows, type Shared, type SheetReading, type SheetRow } from './xlsx-sheet.js';
import { readSharedStrings } from './xlsx-strings.js';
import { LARGEST_WORKBOOK, parseWhole, tooLarge, withoutEscapes } from './xlsx-xml.js';

export interface Sheet {
  name: string;
  isHidden: boolean;
  rows(reading: SheetReading): AsyncGenerator<SheetRow[]>;
  /** A damaged sheet is not empty: reading it tells of the damage. */
  isEmpty(): Promise<boolean>;
}

export interface Workbook {
  sheets: Sheet[];
  /** The names of the sheets that are charts, and have no cells. */
  charts: string[];
}

interface Relation {
  id?: string;
  /** The last word of its type, which is the same in strict and transitional workbooks. */
  type: string;
  member: ZipMember | undefined;
}

const isOn = (flag: string | undefined): boolean => flag === '1' || flag === 'true';

/** The members that the one at a path refers to. */
async function relationsOf(path: string, members: Map<string, ZipMember>, label: string): Promise<Relation[]> {
  const find = (name: string): ZipMember | undefined =>
    members.get(posix.resolve('/', posix.dirname(path), name).toLowerCase());
  const list = find(`_rels/${posix.basename(path)}.rels`);
  const relations: Relation[] = [];
  if (!list) return relations;
  await parseWhole(list, label, {
    open(name, attribute) {
      if (name !== 'Relationship') return;
      const type = posix.basename(attribute('Type') ?? '');
      relations.push({ id: attribute('Id'), type, member: find(attribute('Target') ?? '') });
    },
  });
  return relations;
}

/** Finds the sheets of the workbook that a zip archive is. `label` is its name in messages. */
export async function openWorkbook({ members: listed, damage }: ZipListing, label: string): Promise<Workbook> {
  const members = new Map(
    listed.map((member) => [posix.resolve('/', member.name.replaceAll('\\', '/')).toLowerCase(), member]),
  );
  const path = [...members.keys()].find((name) => /^\/xl\/workbook\d*\.xml$/.test(name)) ?? '';
  const main = members.get(path);
  if (!main) throw damage ?? badTable(label, 'it is not an xlsx workbook');
  const size = listed.reduce((sum, member) => sum + (/\.xml$/i.test(member.name) ? member.size : 0), 0);
  if (size > LARGEST_WORKBOOK && !damage) throw tooLarge(label, 'unpacks to more than 4 GiB');

  const relations = await relationsOf(path, members, label);
  const ofType = (wanted: string): ZipMember | undefined => relations.find(({ type }) => type === wanted)?.member;
  const settings = { is1904: false, isUncalculated: false };
  let shared: Promise<Shared> | undefined;
  const readShared = async (): Promise<Shared> => {
    // Without its styles, dates would pass for numbers.
    if (damage && !ofType('styles')) throw damage;
    const format = await readFormats(ofType('styles'), label, settings.is1904);
    return { ...settings, format, string: await readSharedStrings(ofType('sharedStrings'), label) };
  };
  const sheetOf = (name: string, isHidden: boolean, member: ZipMember | undefined): Sheet => {
    async function* rows(reading: SheetReading): AsyncGenerator<SheetRow[]> {
      if (!member) throw damage ?? damaged('xlsx', label, `the sheet ${name} is missing`);
      yield* readRows(member, `${label}: ${name}`, await (shared ??= readShared()), reading);
    }
    async function isEmpty(): Promise<boolean> {
      const batches = rows({ spelling: 'exact', note() {} });
      const first = await batches.next().catch(() => undefined);
      await batches.return(undefined);
      return first?.done === true;
    }
    return { name, isHidden, rows, isEmpty };
  };

  const workbook: Workbook = { sheets: [], charts: [] };
  await parseWhole(main, label, {
    open(element, attribute) {
      if (element === 'workbookPr') settings.is1904 ||= isOn(attribute('date1904'));
      if (element === 'calcPr') settings.isUncalculated = isOn(attribute('fullCalcOnLoad'));
      if (element !== 'sheet') return;
      const name = withoutEscapes(attribute('name') ?? '');
      const relation = relations.find(({ id }) => id === attribute('r:id'));
      if (relation?.type === 'chartsheet') workbook.charts.push(name);
      else workbook.sheets.push(sheetOf(name, /hidden/i.test(attribute('state') ?? ''), relation?.member));
    },
  });
  return workbook;
}
